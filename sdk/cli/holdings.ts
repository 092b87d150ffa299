import { readCsv } from "../formats/csv.js";
import { decode } from "../formats/decode.js";
import { isNested, type Json, plain, readJson } from "../formats/json-syntax.js";
import { type Reading, startReading } from "../formats/reading.js";
import { rowLabel, textAt } from "../formats/table/grid.js";
import { means } from "../formats/table/headings.js";
import type { Holding, Id, Instance } from "../index.js";
import { refuse } from "../model/errors.js";
import { type Lookup, lookup } from "./ids.js";

/** Who holds what, from a result, a list of bundles, `{agent: [items]}`, or a table with a row for each item. */
export function readHoldings(bytes: Uint8Array, instance: Instance): Holding[] {
  const reading = startReading({});
  const text = decode(bytes, reading);
  const agentOf = lookup(instance.groups ? Object.keys(instance.groups) : instance.agents);
  if (/^\s*[[{]/.test(text)) return fromJson(readJson(text, reading), agentOf);
  return fromTable(text, agentOf, lookup(instance.items), reading);
}

function fromJson(json: Json, agentOf: Lookup): Holding[] {
  if (!(json instanceof Map)) return plain(json) as Holding[];
  const bundles = json.get("bundles");
  if (Array.isArray(bundles) && bundles.some(isNested)) return plain(bundles) as Holding[];
  return [...json].map(([agent, items]) => ({ agent: agentOf(agent), items: plain(items) as Id[] }));
}

function fromTable(text: string, agentOf: Lookup, itemOf: Lookup, reading: Reading): Holding[] {
  const [header, ...rows] = readCsv(text, reading).rows;
  const headings = header?.cells ?? [];
  const agentColumn = headings.findIndex((heading) => means(heading, "agent") || /^group$/i.test(String(heading)));
  const itemColumn = headings.findIndex((heading) => means(heading, "item"));
  if (agentColumn < 0 || itemColumn < 0)
    refuse("invalid_bundles", 'Row 1 must have the headings "agent" and "item", with a row below for each item given.');
  const holdings = new Map<Id, Holding>();
  for (const row of rows) {
    const [name, item] = [textAt(row, agentColumn), textAt(row, itemColumn)];
    if (name === "") refuse("invalid_bundles", `Row ${rowLabel(row)} names no agent. Add one, or delete the row.`);
    const agent = agentOf(name);
    const holding = holdings.get(agent) ?? { agent, items: [] };
    if (item !== "") holding.items.push(itemOf(item));
    holdings.set(agent, holding);
  }
  return [...holdings.values()];
}
