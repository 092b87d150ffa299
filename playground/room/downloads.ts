import { writeCsv } from "hucre/csv";
import { inert } from "../../sdk/internal.js";
import type { View } from "../../worker/room/contract.js";
import { saveFile } from "../controls/save-file.js";
import { jobOf, titleOf } from "./words.js";

type Cell = string | number;

export function downloadLinks(view: View, links: [agent: string, link: string][]): void {
  download(view, "links", [["name", "link"], ...links]);
}

/** A row for each item given, and one for an agent who gets none. A payment stands once, so that the column sums. */
export function downloadDivision(view: View, side: "agent" | "item"): void {
  const { bundles = [], instance } = view;
  const { agent, item } = jobOf(view);
  const paid = (cell: Cell): Cell[] => (instance.cash === undefined ? [] : [cell]);
  const rows = bundles.flatMap(({ agent, items, payment = 0 }) =>
    (items.length > 0 ? items : [""]).map((item, at) => [agent, item, ...paid(at === 0 ? payment : "")]),
  );
  const places = new Map<Cell, number>([...instance.items, ""].map((name, at) => [name, at]));
  if (side === "item") rows.sort((one, other) => Number(places.get(one[1])) - Number(places.get(other[1])));
  const table = [[agent[0], item[0], ...paid("payment")], ...rows];
  download(view, "division", side === "agent" ? table : table.map(([one, other, ...rest]) => [other, one, ...rest]));
}

function download(view: View, kind: string, rows: Cell[][]): void {
  // Without a byte-order mark, Excel garbles every accent.
  const text = `\ufeff${writeCsv(
    rows.map((row) => row.map(inert)),
    { lineSeparator: "\n" },
  )}\n`;
  saveFile(titleOf(view), `${kind}.csv`, new Blob([text], { type: "text/csv" }));
}
