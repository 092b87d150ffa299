// Who holds what, from any output of ours, HotCRP's assignments, `{agent: [items]}`, or a table with a row for each pair.

import { refuse } from "../solver/model/errors.js";
import { readList, readObject } from "../solver/model/fields.js";
import type { Holding, Id, Instance } from "../solver/model/instance.js";
import { quote } from "../solver/model/wording.js";
import { readCsv } from "./csv.js";
import { decode } from "./decode.js";
import { allIds, type Lookup, lookup, requireKnown } from "./ids.js";
import { isNested, type Json, plain, readJson } from "./json-syntax.js";
import { type Reading, startReading } from "./reading.js";
import type { Row } from "./table/grid.js";
import { isEmail, readNumeral } from "./table/numeral.js";
import { means } from "./vocabulary.js";

/** HotCRP's actions, and those of our own list of changes. */
const GIVES = /^(?=.)(primary|secondary|optional|external|meta|pc)?[ _]?(review)?$|^add$/i;
const TAKES_BACK = /^((clear|no|unassign)review|remove)$/i;

/** A division of this instance. */
export function readHoldings(bytes: Uint8Array, instance: Instance): Holding[] {
  return holdingsIn(bytes, instance, false);
}

/** An earlier division, as the field `previous`. It may name agents and items that are gone, and its payments are past. */
export function readPrevious(bytes: Uint8Array, instance: Instance): Record<Id, Id[]> {
  const previous = new Map<Id, Id[]>();
  for (const [index, entry] of readList(holdingsIn(bytes, instance, true), "bundles", "invalid_bundles").entries()) {
    const { agent, items } = readObject(entry, `bundles[${index}]`, "invalid_bundles") as Partial<Holding>;
    if (agent === undefined) refuse("invalid_bundles", `bundles[${index}] names no agent.`);
    const list = readList(items, `bundles[${index}].items`, "invalid_bundles") as Id[];
    previous.set(agent, (previous.get(agent) ?? []).concat(list));
  }
  const [holders, items] = [holdersOf(instance), allIds(instance, "item")];
  const lists = [...previous].filter(([, list]) => list.length > 0);
  if (lists.length > 0 && !lists.some(([agent, list]) => holders.has(agent) && list.some((item) => items.has(item)))) {
    const [[agent, [item]]] = lists;
    refuse(
      "invalid_bundles",
      `None of its pairs, such as ${quote(agent)} with ${quote(item)}, is among today's agents and items. Check that it is the right file.`,
    );
  }
  return Object.fromEntries(previous);
}

function holdingsIn(bytes: Uint8Array, instance: Instance, isEarlier: boolean): Holding[] {
  const reading = startReading({});
  const text = decode(bytes, reading);
  const agentOf = lookup(instance.groups ? Object.keys(instance.groups) : instance.agents);
  if (/^\s*[[{]/.test(text)) return fromJson(readJson(text, reading), agentOf);
  return fromTable(text, agentOf, instance, reading, isEarlier);
}

function holdersOf(instance: Instance): Set<Id> {
  return instance.groups ? new Set<Id>(Object.keys(instance.groups)) : allIds(instance, "agent");
}

function fromJson(json: Json, agentOf: Lookup): Holding[] {
  if (!(json instanceof Map)) return plain(json) as Holding[];
  const bundles = json.get("bundles");
  if (Array.isArray(bundles) && bundles.some(isNested)) return plain(bundles) as Holding[];
  return [...json].map(([agent, items]) => ({ agent: agentOf(agent), items: plain(items) as Id[] }));
}

/** Rows apply in their order, so a list of changes may follow the division that it changes. */
function fromTable(text: string, agentOf: Lookup, instance: Instance, reading: Reading, isEarlier: boolean): Holding[] {
  const { rows: all, separator } = readCsv(text, reading);
  const [agents, items] = [holdersOf(instance), allIds(instance, "item")];
  // A title may stand above the headings.
  const top = all.findIndex((row) => columnsOf(row, instance));
  const { agent, item, payment, action } =
    columnsOf(all[top], instance) ??
    refuse("invalid_bundles", 'The table must have the headings "agent" and "item", and a row for each item given.');
  const itemOf = lookup(instance.items);
  const holdings = new Map<Id, Holding>();
  for (const row of all.slice(top + 1)) {
    const [name, held, paid, kind] = [agent, item, payment, action].map((column) => String(row.at(column)));
    const refuseRow = (fault: string) => refuse("invalid_bundles", `Row ${row.label()} ${fault}`);
    // HotCRP's download clears each paper before it lists its reviews.
    if (action >= 0 && ([name, held].includes("#pc") || ["none", String(all[top].at(action))].includes(kind))) continue;
    if (TAKES_BACK.test(kind)) {
      const list = holdings.get(agentOf(name))?.items ?? [];
      if (!list.includes(itemOf(held)))
        refuseRow("takes back what no row above gives, so this holds only changes. Give the whole division.");
      list.splice(list.indexOf(itemOf(held)), 1);
      continue;
    }
    if (action >= 0 && !GIVES.test(kind)) refuseRow(`has the action ${quote(kind)}, which is no review. Delete it.`);
    // A table by item lists the items that nobody gets too.
    if (name === "" && item < agent) continue;
    if (name === "") refuseRow("names no agent. Add one, or delete the row.");
    const holding = holdings.get(agentOf(name)) ?? { agent: agentOf(name), items: [] };
    holdings.set(holding.agent, holding);
    if (held !== "") holding.items.push(itemOf(held));
    if (isEarlier) continue;
    // What is gone may stand here until a later row takes it back.
    if (action < 0) {
      requireKnown(`Row ${row.label()}`, [holding.agent], agents, "agent");
      requireKnown(`Row ${row.label()}`, holding.items.slice(-1), items, "item");
    }
    // Without cash, a word under "payment" is a remark.
    if (paid === "" || (instance.cash === undefined && !readNumeral(paid))) continue;
    const amount = amountIn(paid, separator) ?? refuseRow(`has the payment ${quote(paid)}. Write it as in -1200.50.`);
    if (amount !== (holding.payment ?? amount))
      refuseRow(`gives ${quote(name)} a second payment. Write their whole payment once.`);
    holding.payment = amount;
  }
  const left = [...holdings.values()].filter((holding) => action < 0 || holding.items.length > 0 || holding.payment);
  for (const holding of isEarlier ? [] : left) {
    requireKnown("The table", [holding.agent], agents, "agent");
    requireKnown("The table", holding.items, items, "item");
  }
  return left;
}

/** Undefined unless the row holds the headings. An optional column that is absent is -1. */
function columnsOf(header: Row | undefined, { agents, items }: Instance) {
  const headings = header?.cells ?? [];
  const find = (pattern: RegExp) => headings.findIndex((heading) => pattern.test(String(heading)));
  const [email, action, payment] = [/^e-?mail$/i, /^action$/i, /^payment$/i].map(find);
  const named = headings.findIndex((heading) => means(heading, "agent") || /^group$/i.test(String(heading)));
  const isByEmail = named < 0 || (email >= 0 && action >= 0 && [agents, items].some((side) => side?.every(isEmail)));
  const [agent, item] = [isByEmail ? email : named, headings.findIndex((heading) => means(heading, "item"))];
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
