/** A number, or a formula of parameters. */
export type Formula = number | string;

export interface PlantVariable {
  readonly description: string;
  readonly unit?: string;
  /** 0 unless given. */
  readonly lower?: Formula;
  readonly upper?: Formula;
  /** Both bounds, and the start unless one is given. */
  readonly fixed?: Formula;
  readonly start?: Formula;
}

/** One unit of the plant. Its equations may name the variables and parameters of any unit. */
export interface ProcessUnit {
  readonly parameters: Readonly<Record<string, number>>;
  readonly variables: Readonly<Record<string, PlantVariable>>;
  readonly equations: Readonly<Record<string, string>>;
}

export const BARRELS = "bbl/day";
export const FRACTION = "vol/vol";
