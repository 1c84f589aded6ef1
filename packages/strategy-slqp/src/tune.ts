export const P = (name: string, value: number): number =>
  Number((globalThis as { TUNE?: Record<string, string> }).TUNE?.[name] ?? value);
