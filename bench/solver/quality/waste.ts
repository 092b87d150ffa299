import { allocate } from "../../../sdk/index.js";
import { usageOf } from "../../../solver/audit/waste.js";
import { withGraph } from "../../../solver/engine/graph.js";
import { densify } from "../../../solver/model/dense.js";
import type { Instance } from "../../../solver/model/instance.js";
import type { Groups } from "../../../solver/model/problem.js";
import { bundlesOf } from "../../../solver/plan/result.js";
import { Appraised } from "../../../solver/procedures/monotone.js";
import { readProblem } from "../../../solver/rules/read.js";
import { assignmentValuation } from "../../../solver/valuations/assignment.js";
import { answerNow } from "../../../solver/valuations/valuation.js";
import { atMost, mean } from "../../figures.js";
import { random } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";

const SETTINGS: [sizes: number[], items: number][] = [
  [[74, 13, 13], 50],
  [[74, 13, 13], 100],
  [[34, 33, 33], 100],
];

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

function instanceOf(sizes: number[], items: number, next: () => number): Instance {
  const valuations: number[][] = [];
  const member = (): number => {
    const row = Array.from({ length: items }, next);
    const total = row.reduce((sum, value) => sum + value);
    return valuations.push(row.map((value) => value / total)) - 1;
  };
  return {
    groups: Object.fromEntries(sizes.map((length, group) => [`g${group}`, Array.from({ length }, member)])),
    valuations,
  };
}

/** The waste when items go in order, each to the unenvied group that `choose` picks from their gains. */
function wasteInOrder(instance: Instance, choose: (gains: number[]) => number): number {
  const problem = readProblem(instance);
  const { units, holders } = problem;
  const groups = problem.groups as Groups;
  const valuation = assignmentValuation(groups, densify(problem));
  const owners = withGraph({ agents: holders.count, engine: "wasm" }, (graph) => {
    const bundles = new Appraised(graph, valuation, units);
    for (const item of units.all()) {
      graph.ensureUnenvied();
      const unenvied = [...groups.members.keys()].filter((group) => graph.isUnenvied(group));
      answerNow(
        bundles.give(unenvied[choose(unenvied.map((group) => bundles.of(group).matching(group).gain(item)))], item),
      );
    }
    return graph.owners(units.count);
  });
  return usageOf(problem, groups, valuation, bundlesOf(problem, owners), new Float64Array(holders.count).fill(1e-12))
    .wasted;
}

export function benchWaste({ quick }: Mode): Section[] {
  const runs = quick ? 5 : 40;
  const table = SETTINGS.map(([sizes, items]) => {
    const wastes = Array.from({ length: runs }, (_, seed) => {
      const next = random(seed);
      const instance = instanceOf(sizes, items, next);
      const { wasted, fairness } = allocate(instance);
      if (!fairness.ef1 || wasted === undefined) throw new Error("Algorithm H gave a wrong result.");
      const atRandom = wasteInOrder(instance, (gains) => Math.floor(next() * gains.length));
      return [atRandom, wasteInOrder(instance, (gains) => gains.indexOf(Math.max(...gains))), wasted];
    });
    return [0, 1, 2].map((rule) => mean(wastes.map((waste) => waste[rule] / items)));
  });
  return [
    {
      title: "Waste with groups",
      method: `The share of items that their group does not use although another would gain from them, over ${runs} seeded runs. Each member's values are uniform, and sum to 1.`,
      columns: [
        "Group sizes",
        "Items",
        "A random unenvied group",
        "The best group for the next item",
        "The best pair (Algorithm H)",
      ],
      rows: SETTINGS.map(([sizes, items], row) => [sizes.join(", "), items, ...table[row].map(percent)]),
      targets: [
        atMost("Waste of Algorithm H, in the worst row", 0.01, Math.max(...table.map((row) => row[2])), percent),
      ],
    },
  ];
}
