/** A fault in what the user gave, as opposed to a fault of the solver. The message is one line and names the place. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
