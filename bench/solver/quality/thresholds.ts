// Wherever the code changes its ways with size, the answer must not change its quality.

import { allocate } from "../../../sdk/index.js";
import { isPassEnough, isPassPromising } from "../../../solver/model/limits.js";
import { exactWork } from "../../../solver/search/budget.js";
import { subsetsAreFew } from "../../../solver/search/subsets.js";
import { atMost, geometricMean, size } from "../../figures.js";
import { generate, itemMajor, type Kind } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";
import { divisibleBound, sumOfHighest } from "./references.js";

const INPUTS: Kind[] = ["uniform", "correlated", "sparse", "topics", "topic chores"];

const isSearchedExactly = (agents: number, items: number): boolean => exactWork({ agents, items, units: items }) > 0;

/** The last size before a threshold, and the code's own test for it, where it has one apart. */
const THRESHOLDS: [what: string, agents: number, items: number, test?: typeof isPassEnough][] = [
  ["The search over subsets ends", 7, 13, subsetsAreFew],
  ["The exact search ends, by items", 4, 60, isSearchedExactly],
  ["The exact search ends, by values", 40, 50, isSearchedExactly],
  ["No start from a matching", 200, 599],
  ["A shorter search", 200, 999],
  ["The market rehearses less, by values", 32, 128],
  ["The same, at 10 items an agent", 200, 1_999],
  ["The same, at 100 items an agent", 50, 4_999],
  ["The market is tried alone first", 50, 1_000, isPassPromising],
  ["A large table's shorter search", 400, 500],
  ["The market alone, by values", 200, 5_000, isPassEnough],
  ["The market alone, by items", 5, 100_000, isPassEnough],
  ["The market alone, by items an agent", 450, 2_249, isPassEnough],
];

/** With cash, the search weighs the payments of every move up to this many agents. */
const [CASH_AGENTS, CASH_ITEMS] = [64, 400];

/** For goods, the Nash welfare of the agents above 0. For chores, the total cost. */
function goalValue(values: Int32Array, agents: number, cash?: number): number {
  const { bundles, fairness, welfare } = allocate({ ...itemMajor(values, agents), cash });
  if (!fairness.ef1 || !fairness.complete) throw new Error("An allocation is not EF1.");
  return welfare.total < 0
    ? welfare.total
    : geometricMean(bundles.map(({ value }) => value).filter((value) => value > 0));
}

function acrossItems(kind: Kind, agents: number, items: number): number {
  const values = generate(kind, agents, items);
  const longer = new Int32Array(values.length + agents);
  longer.set(values);
  return goalValue(longer, agents) / goalValue(values, agents) - 1;
}

function acrossAgentsWithCash(kind: Kind): number {
  const [fewer, more] = [CASH_AGENTS, CASH_AGENTS + 1].map((agents) => {
    const values = generate(kind, agents, CASH_ITEMS);
    return (
      goalValue(values, agents, 0) /
      (values[0] < 0 ? sumOfHighest(values, agents) : divisibleBound(values, agents, 500))
    );
  });
  return more / fewer - 1;
}

const percent = (change: number): string => `${(100 * change).toFixed(2)}%`;

export function benchThresholds({ quick }: Mode): Section[] {
  const inputs = quick ? INPUTS.slice(3, 4) : INPUTS;
  const table = THRESHOLDS.map(([what, agents, items, test]) => {
    if (test && test(agents, items) === test(agents, items + 1)) throw new Error(`This threshold has moved: ${what}.`);
    return { what, after: size(agents, items), changes: inputs.map((kind) => acrossItems(kind, agents, items)) };
  });
  table.push({
    what: "With cash, payments are weighed only at the end",
    after: size(CASH_AGENTS, CASH_ITEMS),
    changes: inputs.map(acrossAgentsWithCash),
  });
  const largest = Math.max(...table.flatMap(({ changes }) => changes.map(Math.abs)));
  return [
    {
      title: "Across the thresholds",
      method:
        "The change in Nash welfare, or for chores in the total cost, when one more item takes an instance past a size at which `auto` changes its ways. The item is worth 0, so that the best possible stays the same. The last row adds an agent instead, and compares shares of the bound. The limit on held values, at 50 million, is not tried.",
      columns: ["Threshold", "After", ...inputs],
      rows: table.map(({ what, after, changes }) => [what, after, ...changes.map(percent)]),
      targets: [atMost("The largest change across a threshold", 0.02, largest, percent)],
    },
  ];
}
