// How everybody sees every bundle at one moment, in the form that the graph and the heat map draw.

import { envies, type Holding } from "envy-graph";
import { entryOf, instanceOf, type Work } from "../work/work.js";

export interface EnvyMatrix {
  names: string[];
  bundles: string[][];
  /** The heat map's side. With more holders than that, a cell shows the strongest feeling among several pairs. */
  side: number;
  /**
   * At `row * side + column`, how much more the row's holder values the column's bundle than their own. Above 0 is
   * envy. Where values do not add up, only envy is known, and the rest is NaN.
   */
  gaps: Float64Array;
  /** The same gaps as shares of the larger of the two values, so that rows on different scales can be compared. */
  heat: Float32Array;
  envious: number;
}

const LONGEST_SIDE = 250;

export function envyMatrixOf(work: Work, holdings: Holding[]): EnvyMatrix {
  const names = holdings.map(({ agent }) => String(agent));
  const bundles = holdings.map(({ items }) => items as string[]);
  const count = names.length;
  const side = Math.min(count, LONGEST_SIDE);
  const gaps = new Float64Array(side * side).fill(Number.NaN);
  const heat = new Float32Array(side * side).fill(Number.NaN);
  const mark = (holder: number, other: number, gap: number, share: number): void => {
    const cell = Math.floor((holder * side) / count) * side + Math.floor((other * side) / count);
    if (share <= heat[cell]) return;
    gaps[cell] = gap;
    heat[cell] = share;
  };

  const places = new Map(names.map((name, index) => [name, index]));
  const envy = envies(instanceOf(work), holdings);
  const envied = names.map(() => new Map<number, number>());
  for (const { agent, envies, by } of envy)
    envied[places.get(String(agent)) as number].set(places.get(String(envies)) as number, by as number);

  const valuesTo = bundleValues(work, bundles);
  for (const [holder, gapTo] of envied.entries()) {
    const values = valuesTo?.(holder);
    for (let other = 0; values && other < count; other++) {
      // The SDK compares exactly, so it alone decides what is envy.
      const gap = gapTo.get(other) ?? Math.min(0, values[other] - values[holder]);
      const scale = Math.max(Math.abs(values[other]), Math.abs(values[holder]));
      mark(holder, other, gap, scale > 0 ? gap / scale : 0);
    }
    if (!values) for (const [other, gap] of gapTo) mark(holder, other, gap, 0.5);
  }
  return { names, bundles, side, gaps, heat, envious: envied.filter(({ size }) => size > 0).length };
}

/** For an agent, each bundle's value. Undefined where a bundle is not worth the sum of its items. */
function bundleValues(
  { agents, items, rows, rules }: Work,
  bundles: string[][],
): ((agent: number) => number[]) | undefined {
  if ([rules.groups, rules.budgets, rules.synergies].some((rule) => Object.keys(rule).length > 0)) return undefined;
  const places = new Map(items.map((item, index) => [item, index]));
  const indexed = bundles.map((bundle) => bundle.map((item) => places.get(item) as number));
  return (agent) => {
    const row = rows[agent].slice();
    for (const item of entryOf(rules.forbidden, agents[agent]) ?? []) row[places.get(item) as number] = 0;
    return indexed.map((bundle) => bundle.reduce((sum, item) => sum + row[item], 0));
  };
}
