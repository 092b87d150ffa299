// How everybody sees every bundle at one moment, in the form that the graph and the heat map draw.

import { envies, type Holding } from "envy-graph";
import { instanceOf, type Work } from "../work/work.js";

export interface EnvyMatrix {
  names: string[];
  bundles: string[][];
  /** The heat map's side. With more holders than that, a cell shows the strongest envy among several pairs. */
  side: number;
  /**
   * At `row * side + column`, how much more the row's holder values the column's bundle than their own. Above 0 is
   * envy. Where a cell stands for several pairs, only envy is known, and the rest is NaN.
   */
  gaps: Float64Array;
  /** The same gaps as shares of the row's widest, so that rows on different scales can be compared. */
  heat: Float32Array;
  envious: number;
}

const LONGEST_SIDE = 250;

export function envyMatrixOf(work: Work, holdings: Holding[]): EnvyMatrix {
  const names = holdings.map(({ agent }) => String(agent));
  const side = Math.min(names.length, LONGEST_SIDE);
  const bins = new Map(names.map((name, index) => [name, Math.floor((index * side) / names.length)]));
  const gaps = new Float64Array(side * side).fill(Number.NaN);
  const widest = new Float64Array(side);
  const envious = new Set<unknown>();
  for (const pair of envies(instanceOf(work), holdings, { all: side === names.length })) {
    const [row, column] = [pair.agent, pair.envies].map((name) => bins.get(String(name)) as number);
    const gap = pair.by as number;
    if (!(gap <= gaps[row * side + column])) gaps[row * side + column] = gap;
    widest[row] = Math.max(widest[row], Math.abs(gap));
    if (gap > 0) envious.add(pair.agent);
  }
  const heat = Float32Array.from(gaps, (gap, cell) => gap / (widest[Math.floor(cell / side)] || 1));
  return { names, bundles: holdings.map(({ items }) => items as string[]), side, gaps, heat, envious: envious.size };
}

/** The other bundle that a holder likes best. Undefined where a cell stands for several pairs. */
export function runnerUpFor(
  { names, side, gaps }: EnvyMatrix,
  holder: number,
): { agent: string; gap: number } | undefined {
  if (side < names.length) return undefined;
  const others = names.map((agent, at) => ({ agent, gap: gaps[holder * side + at] })).toSpliced(holder, 1);
  return others.sort((a, b) => b.gap - a.gap)[0];
}
