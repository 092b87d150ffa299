// The default method, which is what most callers wait for.

import { atLeast, atMost, digits, geometricMean, size, timed, times } from "../../figures.js";
import { KINDS, type Kind } from "../../inputs.js";
import type { Mode, Section, Target } from "../../section.js";
import type { Timings } from "./case.js";
import { measure, ratio } from "./measure.js";

const SHAPES = [
  [100, 1_000],
  [200, 5_000],
  [100, 20_000],
  [1_000, 10_000],
];

interface Row {
  kind: Kind;
  agents: number;
  items: number;
  timings: Timings;
}

const speedUp = ({ timings }: Row): number => ratio(timings, "autoTs", "auto");
const cost = ({ timings }: Row): number => ratio(timings, "auto");

export async function benchAuto(mode: Mode): Promise<Section[]> {
  const groups: Row[][] = [];
  for (const [agents, items] of mode.quick ? [SHAPES[0], SHAPES[2]] : SHAPES) {
    const group: Row[] = [];
    for (const kind of mode.quick ? (["uniform", "topics"] as const) : KINDS)
      group.push({
        kind,
        agents,
        items,
        timings: await measure(mode, ["auto", "autoTs", "wasm"], { kind, agents, items }),
      });
    groups.push(group);
  }
  const isLarge = ([{ agents, items }]: Row[]): boolean => agents * items > 1_000_000;
  const means = (sizes: Row[][], figure: (row: Row) => number): number[] =>
    sizes.map((group) => geometricMean(group.map(figure)));
  const costTargets = (where: string, bound: number, sizes: Row[][]): Target[] => [
    atMost(
      `\`auto\` against \`classic\` ${where}: the mean over inputs, at the worst size`,
      bound,
      Math.max(...means(sizes, cost)),
    ),
    atMost(`\`auto\` against \`classic\` ${where}: the worst row`, bound, Math.max(...sizes.flat().map(cost))),
  ];
  const charted = groups[1];
  const series = { auto: "auto, WASM", autoTs: "auto, TypeScript", wasm: "classic, WASM" } as const;
  const chart = {
    title: `One call at ${size(charted[0].agents, charted[0].items)}`,
    groups: charted.map(({ kind }) => kind),
    series: (["auto", "autoTs", "wasm"] as const).map((contender) => ({
      name: series[contender],
      values: charted.map(({ timings }) => timings[contender].median),
    })),
  };
  const range = (group: Row[], figure: (row: Row) => number): string =>
    `${digits(Math.min(...group.map(figure)), 2)}–${digits(Math.max(...group.map(figure)), 2)}`;
  return [
    {
      title: "Plain tables",
      method: `A whole \`allocate\` call on an item-major \`Int32Array\`, audit included. Each range is over ${charted.length} kinds of values.`,
      columns: ["Agents × items", "WASM, ms", "TypeScript ÷ WASM", "`classic`, ms"],
      rows: groups.map((group) => [
        size(group[0].agents, group[0].items),
        range(group, ({ timings }) => timings.auto.median),
        `${range(group, speedUp)}×`,
        range(group, ({ timings }) => timings.wasm.median),
      ]),
      targets: [],
      marker: "auto",
      chart,
    },
    {
      title: "`auto` on both engines",
      method: "The same in milliseconds, for each kind. `classic` runs on WASM.",
      columns: ["Agents × items", "Input", "WASM", "TypeScript", "`classic`", "TypeScript ÷ WASM", "WASM ÷ `classic`"],
      rows: groups
        .flat()
        .map((row) => [
          size(row.agents, row.items),
          row.kind,
          ...[row.timings.auto, row.timings.autoTs, row.timings.wasm].map(timed),
          times(speedUp(row)),
          times(cost(row)),
        ]),
      targets: [
        atLeast(
          "`auto`, WASM against TypeScript: the mean over inputs, at the worst size",
          3,
          Math.min(...means(groups, speedUp)),
        ),
        atLeast("`auto`, WASM against TypeScript: the worst row", 3, Math.min(...groups.flat().map(speedUp))),
        ...costTargets(
          "up to a million values",
          20,
          groups.filter((group) => !isLarge(group)),
        ),
        ...costTargets("past a million values", 8, groups.filter(isLarge)),
      ],
    },
  ];
}
