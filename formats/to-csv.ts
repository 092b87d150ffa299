import { writeCsv } from "hucre/csv";
import { refuse } from "../solver/model/errors.js";
import { readChoice, readFields } from "../solver/model/fields.js";
import type { Id, Instance, InstanceInput } from "../solver/model/instance.js";
import type { Pair, RankedResult, Result } from "../solver/model/result.js";
import { quote } from "../solver/model/wording.js";
import { isEmail } from "./table/numeral.js";

export interface CsvOptions {
  /**
   * Default "by-agent". "itemised" has no bundle's value, and "changes" lists `result.changes`. "hotcrp" is what HotCRP's
   * bulk assignment takes: every review or, if the result has `changes`, only those.
   */
  layout?: (typeof CSV_LAYOUTS)[number];
  /** The instance that was divided. With it, rows show each item's value, cost or rank, and items keep its order. */
  instance?: InstanceInput;
}

export const CSV_LAYOUTS = ["by-agent", "itemised", "by-item", "changes", "hotcrp"] as const;

/** A result of any release, or one built by hand. */
type AnyResult = Partial<Omit<Result, "bundles" | "welfare">> & {
  bundles: (Result | RankedResult)["bundles"][number][];
  welfare?: unknown;
};
type Cell = Id | null;

/** One row. Either side is missing for an agent who gets nothing, or an item that nobody gets. */
interface Pairing {
  bundle?: AnyResult["bundles"][number];
  item?: Id;
  isRemoved?: boolean;
  reason?: string;
}

type Column = [heading: string, cell: (pairing: Pairing) => Cell | undefined];

/** Who gets what: a row for each agent and item that go together. A number is the index that `map` adds. */
export function toCsv(result: AnyResult, options: CsvOptions | number = {}): string {
  const given: CsvOptions = typeof options === "number" ? {} : options;
  readFields(given, "options", ["layout", "instance"], "invalid_option");
  const { layout = "by-agent", instance } = given;
  readChoice(layout, "The option layout", CSV_LAYOUTS, "invalid_option");
  const write = { "by-agent": byAgent, itemised, "by-item": byItem, changes, hotcrp: forHotcrp }[layout];
  const [pairings, columns] = write(result, instance as Instance | undefined);
  const rows = pairings.map((pairing) => columns.map(([, cell]) => cell(pairing) ?? ""));
  const cells = [columns.map(([heading]) => heading), ...rows.map((row) => row.map(inert))];
  const text = `${writeCsv(cells, { lineSeparator: "\n" })}\n`;
  // Without a byte-order mark, Excel garbles every accent.
  return /[^\0-\x7f]/.test(text) && layout !== "hotcrp" ? `\ufeff${text}` : text;
}

/** Each number is its row's own, so every column can be summed. */
function itemised(result: AnyResult, instance?: Instance): [Pairing[], Column[]] {
  const pairings = result.bundles.flatMap((bundle): Pairing[] =>
    bundle.items.length > 0 ? bundle.items.map((item) => ({ bundle, item })) : [{ bundle }],
  );
  const item: Column = ["item", ({ item }) => item];
  return [pairings, [agentColumn(result), item, ...ownColumn(result, instance), ...furtherColumns(result)]];
}

/** Programs read these columns by their places, and a bundle's value from any of its rows. */
function byAgent(result: AnyResult, instance?: Instance): [Pairing[], Column[]] {
  const meaning = result.meaning ?? instance?.meaning ?? "worth";
  const [pairings, [agent, item, ...further]] = itemised(result);
  const own = ownColumn(result, instance);
  const value: Column = ["bundle value", ({ bundle }) => bundle?.value];
  const cost: Column = ["bundle cost", ({ bundle }) => 0 - (bundle?.value ?? 0)];
  // Beside the item's own value, the bundle's cannot pass for its price.
  if (meaning === "worth")
    return [pairings, [agent, item, value, ...further, ...own.map(([, cell]): Column => ["item value", cell])]];
  // The sum of a bundle's ranks tells nobody anything.
  const whole = meaning === "cost" ? [cost] : own.length > 0 ? [] : [value];
  return [pairings, [agent, item, ...own, ...whole, ...further]];
}

function byItem(result: AnyResult, instance?: Instance): [Pairing[], Column[]] {
  const { bundles, spare } = result;
  const left = new Map(spare?.map(({ item, count }) => [item, count]));
  const holders = new Map<Id, Pairing[]>(instance?.items?.map((item) => [item, []]));
  for (const bundle of bundles)
    for (const item of bundle.items) {
      if (!holders.has(item)) holders.set(item, []);
      holders.get(item)?.push({ bundle, item });
    }
  for (const item of left.keys()) if (!holders.has(item)) holders.set(item, []);
  const items = [...holders];
  if (items.every(([item]) => /^\d+$/.test(String(item)))) items.sort(([a], [b]) => Number(a) - Number(b));
  const pairings = [
    ...items.flatMap(([item, some]) => (some.length > 0 ? some : [{ item }])),
    ...bundles.flatMap((bundle) => (bundle.items.length > 0 ? [] : { bundle })),
  ];
  const seats: Column[] = spare
    ? [
        [
          "spare seats",
          once(
            ({ item }) => item,
            ({ item }) => left.get(item ?? "") ?? 0,
          ),
        ],
      ]
    : [];
  return [
    pairings,
    [
      ["item", ({ item }) => item],
      agentColumn(result),
      ...ownColumn(result, instance),
      ...furtherColumns(result),
      ...seats,
    ],
  ];
}

function changes(result: AnyResult, _?: Instance): [Pairing[], Column[]] {
  const { removed, added, reasons } =
    result.changes ?? refuse("invalid_option", "The result has no changes. Divide with an earlier division.");
  const pairing = ({ agent, item }: Pair): Pairing => ({ bundle: { agent, items: [item], value: null }, item });
  return [
    [
      ...removed.map((pair, at) => ({ ...pairing(pair), isRemoved: true, reason: reasons?.[at]?.message })),
      ...added.map(pairing),
    ],
    [
      agentColumn(result),
      ["item", ({ item }) => item],
      ["action", ({ isRemoved }) => (isRemoved ? "remove" : "add")],
      ["reason", ({ reason }) => reason],
    ],
  ];
}

/** Either side may be the reviewers, so long as they are named by their addresses. */
function forHotcrp(result: AnyResult, instance?: Instance): [Pairing[], Column[]] {
  const pairings = (result.changes ? changes : byItem)(result, instance)[0].filter(
    ({ bundle, item }) => bundle && item !== undefined,
  );
  const sides = [({ bundle }: Pairing) => bundle?.agent, ({ item }: Pairing) => item];
  const email = sides.find((side) => pairings.every((pairing) => isEmail(side(pairing) ?? "")));
  if (!email) {
    const name = pairings.map(sides[0]).find((agent) => !isEmail(agent ?? ""));
    refuse(
      "invalid_option",
      `HotCRP knows reviewers by their e-mail addresses, and ${quote(name)} is not one. Name the reviewers by address.`,
    );
  }
  return [
    pairings,
    [
      ["paper", email === sides[0] ? sides[1] : sides[0]],
      ["action", ({ isRemoved }) => (isRemoved ? "clearreview" : "primary")],
      ["email", email],
    ],
  ];
}

function agentColumn({ members }: AnyResult): Column {
  return [members ? "group" : "agent", ({ bundle }) => bundle?.agent];
}

function furtherColumns({ bundles, members }: AnyResult): Column[] {
  const columns: Column[] = [];
  if (members) {
    const users = new Map<string, Id[]>();
    for (const { group, item, member } of members) {
      const key = JSON.stringify([group, item]);
      users.set(key, [...(users.get(key) ?? []), member]);
    }
    columns.push(["member", ({ bundle, item }) => users.get(JSON.stringify([bundle?.agent, item ?? ""]))?.shift()]);
  }
  if (bundles.some(({ payment }) => payment !== undefined))
    columns.push([
      "payment",
      once(
        ({ bundle }) => bundle,
        ({ bundle }) => bundle?.payment ?? 0,
      ),
    ]);
  return columns;
}

/** Fills only the first row of each agent or item, so that the column can be summed. */
function once(keyOf: (pairing: Pairing) => unknown, cell: Column[1]): Column[1] {
  const seen = new Set<unknown>([undefined]);
  return (pairing) => (seen.size < seen.add(keyOf(pairing)).size ? cell(pairing) : undefined);
}

/** What the holder typed for the item. */
function ownColumn({ bundles, members, meaning }: AnyResult, instance: Instance | undefined): Column[] {
  if (!instance || members) return [];
  const typed = typedIn(instance, bundles);
  const heading = { worth: "value", cost: "cost", rank: "choice" }[meaning ?? instance.meaning ?? "worth"];
  const cell: Column[1] = ({ bundle, item }) => {
    if (!bundle || item === undefined) return undefined;
    const number = typed(bundle.agent, item);
    return heading === "choice" && number === 0 ? "unranked" : number;
  };
  return [[heading, cell]];
}

function typedIn(
  { valuations, matrix, items }: Instance,
  bundles: AnyResult["bundles"],
): (agent: Id, item: Id) => number {
  if (valuations && !Array.isArray(valuations))
    return (agent, item) =>
      Object.hasOwn(valuations, agent) && Object.hasOwn(valuations[agent], item) ? valuations[agent][item] : 0;
  const rows = new Map(bundles.map(({ agent }, row) => [agent, row]));
  const columns = new Map<Id, number>(items?.map((item, column) => [item, column]));
  return (agent, item) => {
    const [row, column] = [rows.get(agent) ?? 0, columns.get(item) ?? Number(item)];
    if (!matrix) return valuations?.[row]?.[column] ?? 0;
    return matrix.values[matrix.layout === "item-major" ? column * matrix.agents + row : row * matrix.items + column];
  };
}

/**
 * Puts an apostrophe wherever a formula could start. That is not only at the front: a spreadsheet that expects another
 * separator starts a cell after each semicolon, tab or line end.
 */
export function inert(id: Id): Id {
  return typeof id === "number" ? id : id.replace(/(^|[;\t\r\n])(?=[\p{Z}"]*[-=+@＝＋－＠])|^(?=[\t\r\n])/gu, "$1'");
}
