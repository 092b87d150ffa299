// The rules of a long table: a column that repeats a limit in every row, or rows such as "Capacity,Chess,4".

import { refuse } from "../../solver/model/errors.js";
import { quote } from "../../solver/model/wording.js";
import type { Column } from "./columns.js";
import { type Cell, cellAt, columnLabel, type Row, type Table } from "./grid.js";
import { means } from "./headings.js";
import { type About, type RuleLine, type Sense, senseAmong } from "./rule-lines.js";

type NameOf = Record<About, (row: Row) => string>;

/** Which side a column's limit keeps to shows whose it is. */
export function ruleColumns({ header, body, keep }: Table, columns: Column[], nameOf: NameOf): Map<Column, RuleLine> {
  const lines = new Map<Column, RuleLine>();
  for (const column of columns) {
    const { at, heading, holds } = column;
    if (holds === "nothing" || keep.has(heading)) continue;
    const saysLoad = /load|papers|items|chores|tasks|courses|projects|shifts|reviewer |student /i.test(String(heading));
    const sides: About[] = saysLoad ? ["agents", "items"] : ["items", "agents"];
    const readings = sides.flatMap((about) => {
      const sense = senseAmong([], about, "column")(heading);
      return sense && sense !== "aside" && sense !== "conflicts"
        ? [{ sense, about, cells: oneEach(body, at, nameOf[about]) }]
        : [];
    });
    const { sense, about, cells } = readings.find((some) => some.cells) ?? {};
    if (sense && about && cells)
      lines.set(column, {
        sense,
        about,
        name: String(heading),
        label: `column ${columnLabel(header, at)}`,
        cells: [...cells],
      });
    else if (readings.some((some) => some.sense === "most" || some.sense === "least"))
      refuse(
        "ambiguous_file",
        `Column ${quote(heading)} sounds like a limit, but differs between the rows of one agent and of one item. Make them agree, or name it in the option leaveOut.`,
      );
  }
  return lines;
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

/** What a row is whose agent or item has this name. Words that could well name either are not enough here. */
export function ruleOfRow(name: string, side: "agent" | "item"): Sense | undefined {
  if (means(name, "max", "min", "agentFact", "itemFact", "conflict")) return undefined;
  return senseAmong([], side === "agent" ? "items" : "agents", "row")(name);
}

/** The rules in rows of their own, and the rows that remain. */
export function ruleRows({ body, keep }: Table, values: number, nameOf: NameOf): { lines: RuleLine[]; rest: Row[] } {
  const lines = new Map<string, RuleLine | undefined>();
  const takes = (row: Row, about: About): boolean => {
    const name = nameOf[about === "items" ? "agents" : "items"](row);
    if (!lines.has(about + name)) {
      const sense = ruleOfRow(name, about === "items" ? "agent" : "item");
      lines.set(
        about + name,
        sense && !keep.has(name) ? { sense, about, name, label: `the rows of ${quote(name)}`, cells: [] } : undefined,
      );
    }
    return lines.get(about + name)?.cells.push([nameOf[about](row), cellAt(row, values)]) !== undefined;
  };
  const rest = body.filter((row) => !takes(row, "items") && !takes(row, "agents"));
  return rest.length > 0
    ? { lines: [...lines.values()].filter((line) => line !== undefined), rest }
    : { lines: [], rest: body };
}
