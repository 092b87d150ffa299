/** A figure held against what it should be. */
export interface Target {
  name: string;
  target: string;
  measured: string;
  met: boolean;
}

/** One table of the report. */
export interface Section {
  title: string;
  /** How the figures were taken. */
  method: string;
  columns: string[];
  rows: (string | number)[][];
  targets: Target[];
}
