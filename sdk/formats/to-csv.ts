import { writeCsv } from "hucre/csv";
import type { Id, InstanceInput } from "../model/instance.js";
import type { RankedResult, Result } from "../model/result.js";

export interface CsvOptions {
  /** Default "by-agent". "hotcrp" is what HotCRP's bulk assignment takes. */
  layout?: "by-agent" | "by-item" | "hotcrp";
  /** The instance that was divided. With it, rows show each item's cost or rank, and items keep its order. */
  instance?: InstanceInput;
}

export const CSV_LAYOUTS = ["by-agent", "by-item", "hotcrp"] as const;

/**
 * Who gets what: a row for each item, and a row without an item for an agent who gets none. With `groups`, a further
 * column names the member who uses the item.
 */
export function toCsv({ bundles, members }: Result | RankedResult, _options: CsvOptions = {}): string {
  const users = new Map<string, Id[]>();
  for (const { group, item, member } of members ?? []) {
    const key = JSON.stringify([group, item]);
    users.set(key, [...(users.get(key) ?? []), member]);
  }
  const rows = bundles.flatMap(({ agent, items, value }) =>
    (items.length > 0 ? items : [""]).map((item) => {
      const row = [inert(agent), inert(item), value];
      return members ? [...row, inert(users.get(JSON.stringify([agent, item]))?.shift() ?? "")] : row;
    }),
  );
  const header = members ? ["group", "item", "bundle value", "member"] : ["agent", "item", "bundle value"];
  const text = `${writeCsv([header, ...rows], { lineSeparator: "\n" })}\n`;
  // Without a byte-order mark, Excel garbles every accent.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

/**
 * Puts an apostrophe wherever a formula could start. That is not only at the front: a spreadsheet that expects another
 * separator starts a cell after each semicolon, tab or line end.
 */
export function inert(id: Id): Id {
  return typeof id === "number" ? id : id.replace(/(^|[;\t\r\n])(?=[\p{Z}"]*[-=+@＝＋－＠])|^(?=[\t\r\n])/gu, "$1'");
}
