import type { Method } from "../../../sdk/index.js";
import { atMost, digits, size, timed, times } from "../../figures.js";
import { paceOf, type Timing } from "../../race.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { VariantName } from "../../variants.js";
import type { ProcedureCase } from "./procedure-case.js";

/** The docs promise m log m at worst, which from 1,000 items to 10,000 is this. */
const LOG_LINEAR = 10 * (4 / 3);

const ROWS: [variant: VariantName, method: Method, agents?: number, items?: number][] = [
  ["Weights of 1, 2 and 3", "auto"],
  ["Cash", "auto"],
  ["Goods in 10 capped categories", "auto"],
  ["Chores", "auto"],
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

/** The first rows are the default method's at 200 × 5,000. */
const USUAL = 6;

export async function benchProcedures(mode: Mode): Promise<Section[]> {
  const runs = [];
  for (const [variant, method, agents = 200, items = 5_000] of mode.quick ? ROWS.slice(0, 3) : ROWS) {
    const one: ProcedureCase = { variant, method, agents, items, tenfold: !mode.quick, ...paceOf(mode) };
    const { classic, base, tenfold } = await inNode<Record<string, Timing>>(
      "solver/speed/procedure-case.js",
      "runProcedure",
      one,
    );
    runs.push({ ...one, base, longer: tenfold, cost: base.median / classic.median });
  }
  const usual = runs.slice(0, USUAL);
  const growths = runs.flatMap(({ base, longer }) => (longer ? longer.median / base.median : []));
  return [
    {
      title: "Weights, cash and caps",
      method: "The default call on uniform values at 200 × 5,000, raced against `classic` on plain goods.",
      columns: ["Instance", "Milliseconds", "÷ `classic`"],
      rows: usual.map(({ variant, base, cost }) => [variant, digits(base.median), times(cost)]),
      targets: usual.map(({ variant, cost }) => atMost(`${variant} at 200 × 5,000, against \`classic\``, 30, cost)),
      marker: "procedures",
    },
    {
      title: "Every procedure",
      method:
        "The same in milliseconds. By its own audit every result is EF1 or, with cash, envy-free. There are 10 groups.",
      columns: ["Instance", "Method", "Agents × items", "Time", "÷ `classic`", "Ten times the items"],
      rows: runs.map(({ variant, method, agents, items, base, longer, cost }) => [
        variant,
        `\`${method}\``,
        size(agents, items),
        timed(base),
        times(cost),
        timed(longer),
      ]),
      targets: [
        atMost("The slowest procedure against `classic`", 200, Math.max(...runs.map(({ cost }) => cost))),
        ...(mode.quick
          ? []
          : [atMost("The steepest growth for ten times the items (m log m)", LOG_LINEAR, Math.max(...growths))]),
      ],
    },
  ];
}
