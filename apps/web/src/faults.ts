/** All that an error has to say. One in a planner's tables may list several faults. */
export function faultsOf(error: unknown): readonly string[] {
  if (!(error instanceof Error)) return [String(error)];
  return (error as { faults?: readonly string[] }).faults ?? [error.message];
}
