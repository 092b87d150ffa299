import type { Holding, Id, Instance } from "../sdk/index.js";
import {
  decode,
  isEmail,
  isNested,
  type Json,
  means,
  plain,
  quote,
  type Reading,
  type Row,
  readCsv,
  readJson,
  readNumeral,
  refuse,
  rowLabel,
  startReading,
  textAt,
} from "../sdk/internal.js";
import { allIds, type Lookup, lookup, requireKnown } from "./ids.js";

/** HotCRP's actions that assign a review. */
const REVIEW = /^(?=.)(primary|secondary|optional|external|meta|pc)?[ _]?(review)?$/i;

/** Who holds what, from a result, a list of bundles, `{agent: [items]}`, or a table with a row for each item. */
export function readHoldings(bytes: Uint8Array, instance: Instance): Holding[] {
  const reading = startReading({});
  const text = decode(bytes, reading);
  const agentOf = lookup(instance.groups ? Object.keys(instance.groups) : instance.agents);
  if (/^\s*[[{]/.test(text)) return fromJson(readJson(text, reading), agentOf);
  return fromTable(text, agentOf, instance, reading);
}

function fromJson(json: Json, agentOf: Lookup): Holding[] {
  if (!(json instanceof Map)) return plain(json) as Holding[];
  const bundles = json.get("bundles");
  if (Array.isArray(bundles) && bundles.some(isNested)) return plain(bundles) as Holding[];
  return [...json].map(([agent, items]) => ({ agent: agentOf(agent), items: plain(items) as Id[] }));
}

/** Our CSV by agent or by item, HotCRP's assignments, or any table with a column of agents and one of items. */
function fromTable(text: string, agentOf: Lookup, instance: Instance, reading: Reading): Holding[] {
  const { rows: all, separator } = readCsv(text, reading);
  const [agents, items] = [
    instance.groups ? new Set<Id>(Object.keys(instance.groups)) : allIds(instance, "agent"),
    allIds(instance, "item"),
  ];
  // A title may stand above the headings.
  const top = all.findIndex((row) => columnsOf(row, instance.items));
  const { agent, item, payment, action } =
    columnsOf(all[top], instance.items) ??
    refuse("invalid_bundles", 'The table must have the headings "agent" and "item", and a row for each item given.');
  const itemOf = lookup(instance.items);
  const holdings = new Map<Id, Holding>();
  for (const row of all.slice(top + 1)) {
    const [name, held, paid, kind] = [agent, item, payment, action].map((column) => textAt(row, column));
    const refuseRow = (fault: string) => refuse("invalid_bundles", `Row ${rowLabel(row)} ${fault}`);
    if (action >= 0 && !REVIEW.test(kind)) refuseRow(`has the action ${quote(kind)}, which is no review. Delete it.`);
    // A table by item lists the items that nobody gets too.
    if (name === "" && item < agent) continue;
    if (name === "") refuseRow("names no agent. Add one, or delete the row.");
    const holding = holdings.get(agentOf(name)) ?? { agent: agentOf(name), items: [] };
    holdings.set(holding.agent, holding);
    const given = held === "" ? [] : [itemOf(held)];
    requireKnown(`Row ${rowLabel(row)}`, [holding.agent], agents, "agent");
    requireKnown(`Row ${rowLabel(row)}`, given, items, "item");
    holding.items.push(...given);
    if (paid === "") continue;
    const amount = amountIn(paid, separator) ?? refuseRow(`has the payment ${quote(paid)}. Write it as in -1200.50.`);
    if (amount !== (holding.payment ?? amount))
      refuseRow(`gives ${quote(name)} a second payment. Write their whole payment once.`);
    holding.payment = amount;
  }
  return [...holdings.values()];
}

/** Undefined unless the row holds the headings. An optional column that is absent is -1. */
function columnsOf(header: Row | undefined, items: string[] | undefined) {
  const headings = header?.cells ?? [];
  const find = (pattern: RegExp) => headings.findIndex((heading) => pattern.test(String(heading)));
  const [email, action, payment] = [/^e-?mail$/i, /^action$/i, /^payment$/i].map(find);
  const named = headings.findIndex((heading) => means(heading, "agent") || /^group$/i.test(String(heading)));
  const [agent, item] = [named < 0 ? email : named, headings.findIndex((heading) => means(heading, "item"))];
  if (agent < 0 || item < 0) return undefined;
  const papersAreAgents = agent === email && items?.every(isEmail);
  return papersAreAgents ? { agent: item, item: agent, payment, action } : { agent, item, payment, action };
}

/** Undefined unless the amount can be read in one way alone. Between commas, a point is the decimal mark. */
function amountIn(text: string, separator: string | undefined): number | undefined {
  const { ".": withPoint, ",": withComma } = readNumeral(text) ?? {};
  if (withPoint === undefined || withComma === undefined) return withPoint ?? withComma;
  return separator === "," || withPoint === withComma ? withPoint : undefined;
}
