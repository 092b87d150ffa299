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
  /** Where docs/performance.md shows it: between <!-- marker --> and <!-- /marker -->. */
  marker?: string;
  chart?: Chart;
}

/** Milliseconds, for a bar in each group from each series. */
export interface Chart {
  title: string;
  groups: string[];
  series: { name: string; values: number[] }[];
}

/** One run of one part. */
export interface Report {
  machine: string;
  seconds: number;
  sections: Section[];
}

export interface Mode {
  /** Fewer and shorter runs, and smaller sizes where the full ones take long. */
  quick: boolean;
}
