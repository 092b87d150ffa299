import type { Method } from "../../../sdk/index.js";
import { atMost, size, timed, times } from "../../figures.js";
import type { Timing } from "../../race.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { VariantName } from "../../variants.js";
import type { ProcedureCase } from "./procedure-case.js";

/** The docs promise m log m at worst, which from 1,000 items to 10,000 is this. */
const LOG_LINEAR = 10 * (4 / 3);

const ROWS: [variant: VariantName, method: Method, agents?: number, items?: number][] = [
  ["Weights of 1, 2 and 3", "auto"],
  ["Cash", "auto"],
  ["Chores", "auto"],
  ["Goods in 10 capped categories", "auto"],
  ["Chores with weights", "auto"],
  ["Cash with weights", "auto"],
  ["Chores", "classic"],
  ["Goods and chores", "classic"],
  ["Goods in 10 capped categories", "classic"],
  ["A tenth of the pairs forbidden", "classic"],
  ["Budgets and synergies", "classic"],
  ["Goods", "draft"],
  ["Groups", "auto", 1_000, 1_000],
];

export async function benchProcedures({ quick }: Mode): Promise<Section[]> {
  const pace = { rounds: quick ? 1 : 3, turnMs: quick ? 20 : 60, sampleMs: 1 };
  const rows: Section["rows"] = [];
  const costs: number[] = [];
  const growths: number[] = [];
  for (const [variant, method, agents = 200, items = 5_000] of quick ? ROWS.slice(0, 4) : ROWS) {
    const one: ProcedureCase = { variant, method, agents, items, tenfold: !quick, ...pace };
    const { classic, base, tenfold } = await inNode<Record<string, Timing>>(
      "solver/speed/procedure-case.js",
      "runProcedure",
      one,
    );
    costs.push(base.median / classic.median);
    if (tenfold) growths.push(tenfold.median / base.median);
    rows.push([
      variant,
      `\`${method}\``,
      size(agents, items),
      timed(base),
      times(base.median / classic.median),
      timed(tenfold),
      tenfold ? times(tenfold.median / base.median) : "–",
    ]);
  }
  return [
    {
      title: "Weights, cash and the other procedures",
      method:
        "Milliseconds for a whole call on uniform values, raced against `classic` on plain goods of the same size. By its own audit every result is EF1 or, with cash, envy-free. There are 10 groups.",
      columns: ["Instance", "Method", "Agents × items", "Time", "÷ `classic`", "Ten times the items", "Growth"],
      rows,
      targets: [
        atMost("The slowest procedure against `classic`", 200, Math.max(...costs)),
        atMost("Cash against `classic`", 30, costs[ROWS.findIndex(([variant]) => variant === "Cash")]),
        ...(quick
          ? []
          : [atMost("The steepest growth for ten times the items (m log m)", LOG_LINEAR, Math.max(...growths))]),
      ],
    },
  ];
}
