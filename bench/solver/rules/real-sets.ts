import { atLeast, atMost, digits, geometricMean, milliseconds, timed, times } from "../../figures.js";
import type { Mode, Section, Target } from "../../section.js";
import type { Raced } from "./case.js";
import { cellsOf, faultsOf, VERDICT_COLUMNS } from "./columns.js";
import { hasData, raceOn, realSet, type SetName } from "./data.js";
import { timedLargestTotal } from "./largest-total.js";

/** The least that a run must reach. */
type Floors = Partial<Record<"total" | "nash" | "least", number>>;

interface Row {
  name: SetName;
  /** For the default call, and for one with the goal `total`. */
  usual?: Floors;
  total?: Floors;
  /** Whether everybody must get something that they value. */
  servesAll?: boolean;
}

const ROWS: Row[] = [
  { name: "MIDL", usual: { total: 201, nash: 1.65 }, total: { total: 201.88 } },
  { name: "MIDL, 2 or more each", usual: { total: 141, nash: 1.16, least: 0.5 }, total: { total: 148 } },
  { name: "AAMAS 2015", usual: { nash: 20.8 } },
  { name: "AAMAS 2021", usual: { total: 3_850 } },
  { name: "UMass", usual: { total: 14_400 }, servesAll: true },
  { name: "UMass, scarce" },
  { name: "Glasgow", servesAll: true },
  { name: "Glasgow, supervisors", servesAll: true },
  { name: "AGH" },
];

const speedUp = ({ timings }: Raced): number => timings.ts.median / timings.wasm.median;

export async function benchRealSets(mode: Mode): Promise<Section[]> {
  if (!hasData()) return [];
  const details: Section["rows"] = [];
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  const runs: Raced[] = [];
  for (const { name, usual = {}, total, servesAll } of mode.quick ? ROWS.slice(0, 1) : ROWS) {
    const instance = realSet(name);
    const solve = async (solver: string, floors: Floors, goal?: "total"): Promise<Raced> => {
      const run = await raceOn<Raced>(mode, "raceEngines", instance, { options: { goal } });
      runs.push(run);
      details.push([name, solver, ...cellsOf(run), timed(run.timings.wasm), times(speedUp(run))]);
      for (const [figure, floor] of Object.entries(floors)) {
        const reached = run[figure as keyof Floors] ?? 0;
        targets.push(atLeast(`${name}, ${solver}: ${figure}`, floor, reached, (value) => digits(value, 7)));
      }
      return run;
    };
    const run = await solve("`auto`", usual);
    if (total) await solve("`auto`, goal `total`", total, "total");
    const best = await timedLargestTotal(instance);
    details.push([name, "HiGHS", ...cellsOf(best), digits(best.ms), "–"]);
    const { median } = run.timings.wasm;
    rows.push([
      name,
      digits(median),
      times(speedUp(run)),
      digits(best.ms),
      `${digits((100 * run.total) / best.total)}%`,
      `${digits(run.pairsNotEF1, 9)} (${digits(best.pairsNotEF1, 9)})`,
    ]);
    if (servesAll) targets.push(atMost(`${name}: agents with nothing that they value`, 0, run.unserved, String));
    if (instance.quotas) targets.push(atMost(`${name}, with quotas: time against HiGHS`, 1, median / best.ms));
  }
  const faults = runs.reduce((sum, run) => sum + faultsOf(run), 0);
  const slowest = Math.max(...runs.map(({ timings }) => timings.wasm.median));
  return [
    {
      title: "Real sets",
      method:
        "The default call, beside the HiGHS solver's largest total within the same rules, which ignores envy. HiGHS runs as WASM on a model that it holds already. A naive oracle checks the rules and counts the pairs that are not EF1, HiGHS's in brackets.",
      columns: ["Set", "WASM, ms", "TypeScript ÷ WASM", "HiGHS, ms", "Our total", "Not EF1"],
      rows,
      targets: [
        atMost("Real sets: broken rules and pairs not EF1", 0, faults, String),
        ...targets,
        atMost("Real sets: the slowest", 2_000, slowest, milliseconds),
        atLeast("Real sets, WASM against TypeScript: the mean", 3, geometricMean(runs.map(speedUp))),
        atLeast("Real sets, WASM against TypeScript: the worst row", 3, Math.min(...runs.map(speedUp))),
      ],
      marker: "real",
    },
    {
      title: "Real sets in full",
      method: "Nash is the geometric mean of the agents' values, and Least the lowest.",
      columns: ["Set", "Solver", ...VERDICT_COLUMNS, "Milliseconds", "TypeScript ÷ WASM"],
      rows: details,
      targets: [],
    },
  ];
}
