import { atMost, size, timed, times } from "../figures.js";
import type { Timing } from "../race.js";
import { inNode } from "../runtimes.js";
import type { Mode, Section } from "../section.js";
import { PROCEDURES } from "./procedure-case.js";

/** The docs promise m log m at worst, which from 1,000 items to 10,000 is this. */
const LOG_LINEAR = 10 * (4 / 3);

export async function benchProcedures({ quick }: Mode): Promise<Section[]> {
  const pace = quick ? { rounds: 1, turnMs: 20, sampleMs: 1 } : { rounds: 7, turnMs: 150, sampleMs: 1 };
  const rows: Section["rows"] = [];
  const costs: number[] = [];
  const growths: number[] = [];
  for (const [name, { agents, items }] of Object.entries(PROCEDURES)) {
    if (quick && !/categories|^Chores$|groups/.test(name)) continue;
    const { classic, base, tenfold } = await inNode<Record<string, Timing>>("speed/procedure-case.js", "runProcedure", {
      name,
      tenfold: !quick,
      ...pace,
    });
    costs.push(base.median / classic.median);
    if (tenfold) growths.push(tenfold.median / base.median);
    rows.push([
      name,
      size(agents, items),
      timed(base),
      times(base.median / classic.median),
      timed(tenfold),
      tenfold ? times(tenfold.median / base.median) : "–",
    ]);
  }
  return [
    {
      title: "Procedures",
      method:
        "Milliseconds for a whole call on uniform values, with method `classic` unless stated, raced against `classic` on plain goods of the same size.",
      columns: ["Instance", "Agents × items", "Time", "÷ `classic`", "Ten times the items", "Growth"],
      rows,
      targets: [
        atMost("The slowest procedure against `classic`", 200, Math.max(...costs)),
        ...(quick
          ? []
          : [atMost("The steepest growth for ten times the items (m log m)", LOG_LINEAR, Math.max(...growths))]),
      ],
    },
  ];
}
