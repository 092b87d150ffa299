import { refuse } from "../../model/errors.js";
import { quote } from "../../model/wording.js";
import type { Column } from "./columns.js";
import { type Cell, cellAt, columnLabel, type Row, type Table } from "./grid.js";
import { type About, type RuleLine, senseAmong } from "./rule-lines.js";

export interface RuleColumn extends RuleLine {
  column: Column;
}

/** A long table repeats a rule in every row of its agent or item, which shows whose a "capacity" is. */
export function ruleColumns(
  { header, body }: Table,
  columns: Column[],
  nameOf: Record<About, (row: Row) => string>,
): RuleColumn[] {
  return columns.flatMap((column) => {
    const { at, heading, holds } = column;
    const label = `column ${columnLabel(header, at)}`;
    const saysLoad = /load|papers|items|chores|tasks|courses|projects|shifts|reviewer |student /i.test(String(heading));
    const sides: About[] = saysLoad ? ["agents", "items"] : ["items", "agents"];
    const readings = sides.flatMap((about) => {
      const rule = holds === "nothing" ? undefined : senseAmong([], about, "column")(heading);
      return rule && rule !== "aside" ? [{ rule, about, cells: oneEach(body, at, nameOf[about]) }] : [];
    });
    for (const { rule, about, cells } of readings)
      if (cells) return [{ column, rule, about, name: String(heading), label, cells: [...cells] }];
    if (readings.some(({ rule }) => rule === "most" || rule === "least"))
      refuse(
        "ambiguous_file",
        `Column ${quote(heading)} sounds like a limit, but differs between the rows of one agent and of one item. Make them agree, or name it in the option leaveOut.`,
      );
    return [];
  });
}

/** Each name's cell; undefined if some name has two. */
function oneEach(body: Row[], column: number, nameOf: (row: Row) => string): Map<string, Cell> | undefined {
  const cells = new Map<string, Cell>();
  for (const row of body) {
    const [name, cell] = [nameOf(row), cellAt(row, column)];
    const earlier = cells.get(name) ?? "";
    if (earlier === "") cells.set(name, cell);
    else if (cell !== "" && cell !== earlier) return undefined;
  }
  return cells;
}
