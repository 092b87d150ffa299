// Real preferences under their real rules. The project may not ship them, so they come from ENVY_GRAPH_DATA.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Instance, type Options, parse } from "../../../sdk/index.js";
import { atLeast, atMost, digits, geometricMean, milliseconds, timed, times } from "../../figures.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section, Target } from "../../section.js";
import type { Raced } from "./case.js";
import { cellsOf, faultsOf, VERDICT_COLUMNS } from "./columns.js";
import { largestTotal } from "./largest-total.js";

/** The least that a run must reach. */
type Floors = Partial<Record<"total" | "nash" | "least", number>>;

interface RealSet {
  name: string;
  file: string;
  rules?(instance: Instance): Instance;
  goals: Partial<Record<NonNullable<Options["goal"]>, Floors>>;
  /** Whether everybody must get something that they value. */
  servesAll?: boolean;
}

const SETS: RealSet[] = [
  { name: "MIDL", file: "midl.json", goals: { nash: { total: 201, nash: 1.65 }, total: { total: 201.88 } } },
  {
    name: "MIDL, at least 2 papers a reviewer",
    file: "midl.json",
    rules: ({ seats }) => ({ seats: { ...seats, min: 2 } }),
    goals: { nash: { total: 141, nash: 1.16, least: 0.5 }, total: { total: 148 } },
  },
  {
    name: "AAMAS 2015",
    file: "00037-00000001.cat",
    rules: () => ({ seats: { min: 3, max: 3 }, loads: { min: 8, max: 10 } }),
    goals: { nash: { nash: 20.8 } },
  },
  { name: "UMass courses", file: "umass-courses.json", goals: { nash: { total: 14_400 } }, servesAll: true },
  {
    name: "UMass courses, a fifth of the seats",
    file: "umass-courses.json",
    rules: ({ seats }) => {
      const fewer = Object.entries(seats?.items ?? {}).map(([item, { max = 0 }]) => [
        item,
        { max: Math.ceil(max / 5) },
      ]);
      return { seats: { items: Object.fromEntries(fewer) } };
    },
    goals: { nash: {} },
  },
  {
    name: "Student projects",
    file: "00038-00000001.soi",
    rules: () => ({ loads: { min: 1, max: 1 }, seats: { max: 1 } }),
    goals: { nash: {} },
    servesAll: true,
  },
];

const FILE = "build/bench/instance.json";

export async function benchRealSets({ quick }: Mode): Promise<Section[]> {
  const folder = process.env.ENVY_GRAPH_DATA;
  if (!folder) {
    console.warn("Skipped the real sets: set ENVY_GRAPH_DATA to the folder that holds them.\n");
    return [];
  }
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  const runs: Raced[] = [];
  const speedUp = ({ timings }: Raced): number => timings.ts.median / timings.wasm.median;
  for (const { name, file, rules, goals, servesAll } of quick ? SETS.slice(0, 1) : SETS) {
    const read = parse(readFileSync(join(folder, file))).instance;
    const instance = { ...read, ...rules?.(read) };
    writeFileSync(FILE, JSON.stringify(instance));
    for (const [goal, floors] of Object.entries(goals)) {
      // The default must reach the figures by itself.
      const options = goal === "nash" ? {} : { goal };
      const pace = { rounds: quick ? 1 : 2, turnMs: 60, sampleMs: 1 };
      const run = await inNode<Raced>("solver/rules/case.js", "raceEngines", { file: FILE, options, ...pace });
      const solver = goal === "nash" ? "`auto`" : `\`auto\`, goal \`${goal}\``;
      runs.push(run);
      rows.push([name, solver, ...cellsOf(run), timed(run.timings.wasm), times(speedUp(run))]);
      for (const [figure, floor] of Object.entries(floors))
        targets.push(
          atLeast(`${name}, ${solver}: ${figure}`, floor, run[figure as keyof Floors] ?? 0, (value) =>
            digits(value, 7),
          ),
        );
      if (servesAll) targets.push(atMost(`${name}: agents with nothing that they value`, 0, run.unserved, String));
    }
    const best = await largestTotal(instance);
    rows.push([name, "HiGHS, largest total", ...cellsOf(best), `${digits(best.ms)} (once)`, "–"]);
  }
  rmSync(FILE);
  return [
    {
      title: "Real sets",
      method:
        "Beside each stands the allocation with the largest total within the rules, by the HiGHS solver; its other figures depend on how it breaks ties. A naive oracle checks the rules and works out every figure. Nash is the geometric mean of the agents' values, and Least the lowest.",
      columns: ["Set", "Solver", ...VERDICT_COLUMNS, "Milliseconds", "TypeScript ÷ WASM"],
      rows,
      targets: [
        atMost(
          "Real sets: broken rules and pairs not EF1",
          0,
          runs.reduce((sum, run) => sum + faultsOf(run), 0),
          String,
        ),
        ...targets,
        atMost(
          "Real sets: the slowest",
          2_000,
          Math.max(...runs.map(({ timings }) => timings.wasm.median)),
          milliseconds,
        ),
        atLeast("Real sets, WASM against TypeScript: the mean", 3, geometricMean(runs.map(speedUp))),
        atLeast("Real sets, WASM against TypeScript: the worst row", 3, Math.min(...runs.map(speedUp))),
      ],
    },
  ];
}
