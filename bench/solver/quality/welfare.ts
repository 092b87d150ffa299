import { allocate, type Method } from "../../../sdk/index.js";
import { additive, bestNash, efxRatio, nashOf, range } from "../../../test/support/oracle.js";
import { atLeast, atMost, digits, mean, milliseconds, share, size } from "../../figures.js";
import { random } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";
import { divisibleBound, maximumByMilp, nashWelfare, POINTS, roundRobin, verified } from "./references.js";

const KINDS = ["uniform", "correlated", "sparse"] as const;

/** Each agent spreads exactly 1,000 whole points. Sparse agents want three items in ten, and at least one. */
function pointsOf(kind: (typeof KINDS)[number], agents: number, items: number, seed: number): number[][] {
  const next = random(seed);
  const common = Array.from({ length: items }, next);
  return Array.from({ length: agents }, () => {
    const sure = Math.floor(next() * items);
    const wants = (item: number): boolean => kind !== "sparse" || item === sure || next() < 0.3;
    const weights = common.map((base, item) =>
      !wants(item) ? 0 : kind === "correlated" ? 0.8 * base + 0.2 * next() : next(),
    );
    const total = weights.reduce((sum, weight) => sum + weight);
    const row = weights.map((weight) => Math.floor((POINTS * weight) / total));
    const wanted = [...weights.keys()].filter((item) => weights[item] > 0);
    for (let left = POINTS - row.reduce((sum, points) => sum + points); left > 0; left--)
      row[wanted[left % wanted.length]]++;
    return row;
  });
}

function solve(valuations: number[][], method: Method): { bundles: number[][]; optimal: boolean; ms: number } {
  const start = performance.now();
  const result = allocate({ valuations }, { method });
  const ms = performance.now() - start;
  return { bundles: verified(valuations, result), optimal: result.optimal, ms };
}

export function benchSmall({ quick }: Mode): Section[] {
  const count = quick ? 44 : 440;
  const outcomes = KINDS.map((kind) =>
    range(count).map((seed: number) => {
      const rows = pointsOf(kind, 2 + (seed % 4), 2 + (seed % 11), seed);
      const { bundles, optimal, ms } = solve(rows, "auto");
      const [found, best] = [nashOf(rows, bundles), bestNash(rows)];
      const equal = found.served === best.served && found.product >= best.product * (1 - 1e-12);
      return { equal, optimal, ms, efx: efxRatio(additive(rows), solve(rows, "draft").bundles) };
    }),
  );
  const all = outcomes.flat();
  return [
    {
      title: "Nash welfare up to 5 × 12",
      marker: "small",
      method: `${all.length.toLocaleString("en-US")} seeded instances of 2 to 5 agents and 2 to 12 items, each agent spreading 1,000 points, against an exhaustive search. A naive oracle found every allocation EF1.`,
      columns: [
        "Values",
        "Instances",
        "`auto` equals the maximum",
        "And says so",
        "Slowest call, ms",
        "Lowest EFX ratio of `draft`",
      ],
      rows: outcomes.map((list, kind) => [
        KINDS[kind],
        list.length,
        list.filter(({ equal }) => equal).length,
        list.filter(({ optimal }) => optimal).length,
        digits(Math.max(...list.map(({ ms }) => ms))),
        share(Math.min(...list.map(({ efx }) => efx))),
      ]),
      targets: [
        atLeast(
          "Small instances on which `auto` equals the maximum",
          all.length,
          all.filter(({ equal }) => equal).length,
          String,
        ),
        atLeast("Lowest EFX ratio of `draft`", 0.618, Math.min(...all.map(({ efx }) => efx)), share),
      ],
    },
  ];
}

export async function benchMedium({ quick }: Mode): Promise<Section[]> {
  const count = quick ? 2 : 6;
  const table: { label: string[]; auto: number; robin: number; slowest: number; cells: (string | number)[] }[] = [];
  for (const [agents, items] of [
    [5, 20],
    [10, 50],
    [20, 100],
  ]) {
    for (const kind of KINDS) {
      const runs: Record<"auto" | "classic" | "robin" | "exact" | "proved" | "ms", number>[] = [];
      for (const seed of range(count)) {
        const rows = pointsOf(kind, agents, items, seed);
        const maximum = quick || agents > 10 ? undefined : await maximumByMilp(rows, 1);
        const values = Int32Array.from(rows[0].flatMap((_, item) => rows.map((row) => row[item])));
        const reference = maximum ?? divisibleBound(values, agents, 4_000);
        const of = (bundles: number[][]): number => nashWelfare(rows, bundles) / reference;
        const { bundles, optimal, ms } = solve(rows, "auto");
        if (of(bundles) > 1 + 1e-5 || (optimal && maximum && of(bundles) < 1 - 1e-5))
          throw new Error("auto and the reference disagree.");
        runs.push({
          auto: of(bundles),
          classic: of(solve(rows, "classic").bundles),
          robin: of(roundRobin(rows)),
          exact: +!!maximum,
          proved: +optimal,
          ms,
        });
      }
      const column = (key: keyof (typeof runs)[number]): number[] => runs.map((run) => run[key]);
      const total = (key: "exact" | "proved"): number => Math.round(count * mean(column(key)));
      const [auto, robin, slowest] = [mean(column("auto")), mean(column("robin")), Math.max(...column("ms"))];
      const cells = [
        total("exact"),
        share(auto),
        share(Math.min(...column("auto"))),
        share(robin),
        share(mean(column("classic"))),
        total("proved"),
        digits(slowest),
      ];
      table.push({ label: [size(agents, items), kind], auto, robin, slowest, cells });
    }
  }
  return [
    {
      title: "Nash welfare up to 20 × 100",
      marker: "medium",
      method: `${count} seeded instances a row, each agent spreading 1,000 points. Nash welfare is given as a share of the optimum where the HiGHS solver proved it within 1 s (not tried at 20 × 100), and otherwise of the upper bound for divisible items, which no allocation need reach.`,
      columns: [
        "Agents × items",
        "Values",
        "Optimum known",
        "`auto`",
        "Its worst",
        "Round robin",
        "`classic`",
        "`auto` proved it",
        "Slowest call, ms",
      ],
      rows: table.map(({ label, cells }) => [...label, ...cells]),
      targets: [
        ...(quick
          ? []
          : [
              atLeast(
                "`auto`'s mean share of the best Nash welfare, in the worst row",
                0.99,
                Math.min(...table.map(({ auto }) => auto)),
                share,
              ),
            ]),
        atLeast(
          "`auto`'s Nash welfare against round robin's, in the worst row",
          1,
          Math.min(...table.map(({ auto, robin }) => auto / robin)),
        ),
        atMost(
          "The slowest single call on points up to 20 × 100",
          100,
          Math.max(...table.map(({ slowest }) => slowest)),
          milliseconds,
        ),
      ],
    },
  ];
}
