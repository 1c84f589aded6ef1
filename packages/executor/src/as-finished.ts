import type { JobOptions, Outcome, Session } from "./executor.js";

export interface Finished<Input, Output> {
  /** The job's place among the inputs. */
  readonly index: number;
  readonly input: Input;
  readonly outcome: Outcome<Output>;
}

/**
 * Runs a job for each input and yields them as they finish. Inputs are drawn only as there is room for them, so memory
 * does not grow with their number. After an abort it draws no more, and ends when the jobs in hand have.
 */
export async function* asFinished<Input, Output>(
  session: Session<Input, Output>,
  inputs: Iterable<Input>,
  options?: JobOptions,
): AsyncGenerator<Finished<Input, Output>> {
  const source = inputs[Symbol.iterator]();
  const finished: Finished<Input, Output>[] = [];
  let drawn = 0;
  let yielded = 0;
  let exhausted = false;
  let lost: { readonly error: unknown } | undefined;
  let wake = (): void => {};

  for (;;) {
    while (!exhausted && drawn - yielded < session.capacity) {
      const { done, value: input } = source.next();
      exhausted = done === true;
      if (done) break;
      const index = drawn++;
      session.run(input, options).then(
        (outcome) => {
          if (!outcome.ok && outcome.reason === "aborted") exhausted = true;
          finished.push({ index, input, outcome });
          wake();
        },
        (error) => {
          lost = { error };
          wake();
        },
      );
    }
    if (yielded === drawn) return;
    if (finished.length === 0 && !lost) await new Promise<void>((resolve) => (wake = resolve));
    const next = finished.shift();
    if (!next) throw lost?.error;
    yielded++;
    yield next;
  }
}
