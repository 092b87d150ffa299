import { allocate } from "../../../sdk/index.js";
import { atLeast, atMost, share, size } from "../../figures.js";
import { generate, itemMajor, type Kind, QUALITY_KINDS, rowsOf } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";
import { divisibleBound, nashWelfare, sumOfHighest, totalValue, verified } from "./references.js";

const SHAPES = [
  [200, 5_000],
  [200, 5_001],
  [100, 20_000],
];

function solve(kind: Kind, agents: number, items: number) {
  const values = generate(kind, agents, items);
  const rows = rowsOf(values, agents);
  const result = allocate(itemMajor(values, agents));
  return { values, rows, bundles: verified(rows, result), claimed: result.welfare.bounds?.nash };
}

export function benchLarge({ quick }: Mode): Section[] {
  const shapes = quick ? SHAPES.slice(1, 2) : SHAPES;
  const kinds = quick ? QUALITY_KINDS.slice(-1) : QUALITY_KINDS;
  const goods = kinds.map((kind) =>
    shapes.map(([agents, items]) => {
      const { values, rows, bundles, claimed } = solve(kind, agents, items);
      const nash = nashWelfare(rows, bundles);
      if (claimed && claimed < nash * (1 - 1e-9)) throw new Error("A result passes its own bound.");
      return { reached: nash / divisibleBound(values, agents, 120), claimed: claimed ? share(nash / claimed) : "–" };
    }),
  );
  const chores = shapes.map(([agents, items]) => {
    const { values, rows, bundles } = solve("topic chores", agents, items);
    return totalValue(rows, bundles) / sumOfHighest(values, agents);
  });
  return [
    {
      title: "Large instances",
      marker: "large",
      method:
        "For goods, `auto`'s Nash welfare as a share of an upper bound that holds even if items could be split, which the benchmark works out by itself. In brackets, as a share of the result's own `welfare.bounds.nash`. For chores, the total cost as a multiple of the sum of the items' lowest costs. A naive oracle found every allocation EF1.",
      columns: ["Input", ...shapes.map(([agents, items]) => size(agents, items))],
      rows: [
        ...goods.map((row, index) => [
          kinds[index],
          ...row.map(({ reached, claimed }) => `${share(reached)} (${claimed})`),
        ]),
        ["topic chores", ...chores.map(share)],
      ],
      targets: [
        atLeast(
          "Large instances: the lowest share of the Nash bound",
          0.98,
          Math.min(...goods.flat().map(({ reached }) => reached)),
          share,
        ),
        atMost("Chores sorted by topic, against the items' lowest costs", 1.25, Math.max(...chores), share),
      ],
    },
  ];
}
