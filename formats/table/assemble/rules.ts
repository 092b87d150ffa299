// From the rows and columns that have a rule's role to the fields of an instance.

import type { Id, Instance, Quota, Range } from "../../../solver/model/instance.js";
import { listed, quote } from "../../../solver/model/wording.js";
import { lookOf } from "../../lookalikes.js";
import { eachOf } from "../../reading.js";
import { isRule, ROLES, type Role, type Side, sideOf } from "../../roles.js";
import { addTo, withConflicts } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { type Column, folded, giving, type Line, labelOf, type Row } from "../grid.js";
import { type Cell, isBlank, readNumeral, wholeIn } from "../numeral.js";
import type { Table } from "../table.js";

/** A rule, with its cell for each agent or each item. In a long table it may take many rows. */
interface Rule {
  lines: Line[];
  about: Side;
  cells: (readonly [id: Id, cell: Cell])[];
}

/** Refuses a cell for not being what is expected. */
type Misfit = (id: Id, cell: Cell, expected: string) => never;

type Ids = { [side in Side]?: (row: Row, at: number) => Id };

const byIndex = (_: Row, at: number): Id => at;

/** `ids` has the sides that the rows stand for. Where it has both, a column is about the one to which it keeps. */
export function ruleColumns(table: Table, ids: Ids, except: Column[] = []): Rule[] {
  return table.columns.flatMap((column) => {
    if (!isRule(column.role) || except.includes(column)) return [];
    const sides = Object.entries(ids).filter(([side]) => (sideOf(column.role) ?? side) === side);
    const [about, idOf = byIndex] =
      sides.find(([, key]) => !key || table.varying(key, column).size === 0) ?? refuseSide(table, [column]);
    const cells = new Map<Id, Cell>();
    for (const [at, row] of table.body.entries())
      if ((cells.get(idOf(row, at)) ?? "") === "") cells.set(idOf(row, at), row.at(column.at));
    return { lines: [column], about: about as Side, cells: [...cells] };
  });
}

function refuseSide(table: Table, lines: Line[]): never {
  const cause = `The role ${lines[0].role} needs one cell for each of the ${sideOf(lines[0].role) ?? "agents or items"}, which ${labelOf(lines)} does not have.`;
  throw table.refusal("invalid_option", cause);
}

/** The instance with the rules, and a notice for each that was guessed. */
export function withRules(table: Table, instance: Instance, rules: Rule[]): Instance {
  return rules.reduce((ruled, rule) => {
    const { lines, about } = rule;
    const [{ role = "ignore", heading, givenBy }, label] = [lines[0], labelOf(lines)];
    const undo = { [`${quote(heading)} is ${about === "items" ? "an agent" : "an item"}`]: giving("values", ...lines) };
    if (!givenBy) table.note("rule_read", `Read ${label} as ${ROLES[role]}.`, table.lists ? {} : undo);
    if ((sideOf(role) ?? about) !== about) refuseSide(table, lines);
    const first = rules.find((other) => other.lines[0].role === role)?.lines ?? lines;
    if (sideOf(role) && first !== lines)
      throw table.refusal("ambiguous_file", `Both ${labelOf(first)} and ${label} give ${ROLES[role]}.`, {
        "the first counts": giving("ignore", ...lines),
        "the second counts": giving("ignore", ...first),
      });
    return withRule(table, ruled, rule, rules);
  }, instance);
}

function withRule(table: Table, instance: Instance, rule: Rule, rules: Rule[]): Instance {
  const { lines } = rule;
  const { role = "ignore" } = lines[0];
  const misfit: Misfit = (id, cell, expected) => {
    const cause = `In ${labelOf(lines)}, ${quote(id)} has ${cell === "" ? "nothing" : quote(cell)}, but needs ${expected}.`;
    throw table.refusal("invalid_value", cause, { "that is no rule": giving("ignore", ...lines) });
  };
  const cells = rule.cells.filter(([, cell]) => role === "weight" || !isBlank(cell));
  const each = <T>(read: (id: Id, cell: Cell, misfit: Misfit) => T) =>
    cells.map(([id, cell]) => [id, read(id, cell, misfit)] as const);
  const ranges = () => each((id, cell) => rangeIn(id, cell, role, Number(instance.valuations?.length), misfit));
  const { loads, seats, copies, quotas } = instance;
  if (cells.length === 0) return instance;
  if (role === "weight") return { ...instance, weights: Object.fromEntries(each(shareIn)) };
  if (role === "copies") return { ...instance, copies: { ...copies, ...Object.fromEntries(each(countIn)) } };
  if (role === "conflicts") return withConflicts(instance, conflictsIn(table, { ...rule, cells }, instance));
  if (sideOf(role) === "agents") return { ...instance, loads: { ...loads, agents: merged(loads?.agents, ranges()) } };
  if (sideOf(role) === "items") return { ...instance, seats: { ...seats, items: merged(seats?.items, ranges()) } };
  const added = role === "at-least-one" ? oneOf(table, rule) : groupLimits(table, rule, rules, misfit);
  return added.length > 0 ? { ...instance, quotas: merged(quotas, added) } : instance;
}

function merged<T extends object>(earlier: Record<Id, T> = {}, later: (readonly [Id, T])[]): Record<Id, T> {
  const all = new Map(Object.entries(earlier));
  for (const [id, limits] of later) all.set(String(id), { ...all.get(String(id)), ...limits });
  return Object.fromEntries(all);
}

/** A group of items has a limit in all, as a supervisor's projects do. A group of agents has one on each item. */
function groupLimits(table: Table, rule: Rule, rules: Rule[], misfit: Misfit): [string, Quota][] {
  const isGroup = ({ lines, about }: Rule) => lines[0].role === "group" && about === rule.about;
  const group = rules.slice(0, rules.indexOf(rule)).findLast(isGroup) ?? rules.find(isGroup);
  const cause = `The role group goes with max-group or min-group, but only ${labelOf(rule.lines)} has one of them.`;
  if (!group || table.having("min-group", "max-group").length === 0) throw table.refusal("invalid_option", cause);
  const [members, cells] = [new Map<unknown, Id[]>(), new Map(rule.cells)];
  const named = isGroup(rule) ? [] : group.cells.filter(([, name]) => !isBlank(name));
  const spellings = new Map(named.toReversed().map(([, name]) => [lookOf(String(name)), String(name)]));
  for (const [id, name] of named) addTo(members, spellings.get(lookOf(String(name))), id);
  return [...members].flatMap(([name, ids]): [string, Quota][] => {
    const given = ids
      .map((id) => [id, cells.get(id) ?? ""] as const)
      .filter(([, cell]) => !isBlank(cell) && !has(cell, "unlimited"));
    const limits = given.map(([id, cell]) => countIn(id, cell, misfit));
    const odd = limits.findIndex((limit) => limit !== limits[0]);
    if (odd >= 0) misfit(given[odd][0], limits[odd], `${limits[0]}, as ${quote(given[0][0])} of ${quote(name)} has`);
    const whom = rule.about === "items" ? { items: ids } : { agents: ids, per: "item" as const };
    const quota = { ...whom, [rule.lines[0].role === "min-group" ? "min" : "max"]: limits[0] };
    return limits.length > 0 ? [[`${group.lines[0].heading} ${name}`.trim(), quota]] : [];
  });
}

/** Each item gets one of the marked agents, or each agent one of the marked items. */
function oneOf(table: Table, { lines, about, cells }: Rule): [string, Quota][] {
  const set = cells.filter(([, cell]) => !isBlank(cell) && !has(cell, "unset") && table.wordIn(cell)?.score !== 0);
  const marked = set.some(([, cell]) => means(cell, "senior")) ? set.filter(([, cell]) => means(cell, "senior")) : set;
  const marks = [...new Set(marked.map(([, cell]) => (table.wordIn(cell) ? "yes" : folded(cell))))];
  const cause = `The marks in ${labelOf(lines)} are ${listed(marks.map(quote))}. Keep one, and leave the other cells empty.`;
  const remedies = eachOf(marks, (mark) => [`${quote(mark)} means no`, { scores: { [mark]: 0 } }]);
  if (marks.length > 1) throw table.refusal("ambiguous_file", cause, remedies);
  const quota: Quota = { [about]: marked.map(([id]) => id), per: about === "agents" ? "item" : "agent", min: 1 };
  return marked.length > 0 ? [[lines[0].heading || lines[0].place, quota]] : [];
}

/** Each cell lists names from the other side of the table. */
function conflictsIn(table: Table, { about, lines, cells }: Rule, instance: Instance): Instance["forbidden"] {
  const side = about === "agents" ? "items" : "agents";
  const names = new Map(instance[side]?.map((name) => [folded(name), name]));
  // A name may hold commas or spaces itself.
  const split = (text: string, [separator, ...finer]: RegExp[]): string[] =>
    names.has(folded(text)) || !separator ? [text] : text.split(separator).flatMap((part) => split(part.trim(), finer));
  const forbidden = new Map<Id, Id[]>();
  for (const [id, cell] of cells)
    for (const word of split(String(cell), [/[;,|\n]/, / +/])) {
      const name = names.get(folded(word));
      const cause = `In ${labelOf(lines)}, ${quote(word)} for ${quote(id)} is not one of the ${side}. Spell it as the table does.`;
      if (name !== undefined) addTo(forbidden, about === "agents" ? id : name, about === "agents" ? name : id);
      else if (!has(word, "unset")) throw table.refusal("unknown_id", cause);
    }
  return forbidden.size > 0 ? Object.fromEntries(forbidden) : undefined;
}

function rangeIn(id: Id, cell: Cell, role: Role, agents: number, misfit: Misfit): Range {
  if (has(cell, "unlimited") && role !== "seats") return role === "max-seats" ? { max: agents } : {};
  const [, min, max] = /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(String(cell)) ?? [];
  if (min) return { min: Number(min), max: Number(max) };
  const count = countIn(id, cell, misfit);
  return { ...(!role.startsWith("max") && { min: count }), ...(!role.startsWith("min") && { max: count }) };
}

const countIn = (id: Id, cell: Cell, misfit: Misfit): number => wholeIn(cell) ?? misfit(id, cell, "a whole number");

function shareIn(id: Id, cell: Cell, misfit: Misfit): number {
  const text = String(cell).normalize("NFKC");
  const [, part, whole] = /^(\d+) ?[/⁄] ?(\d+)$/.exec(text) ?? [];
  // A share has no thousands, so a comma in it is a decimal one.
  const share = part ? Number(part) / Number(whole) : readNumeral(text)?.[text.includes(",") ? "," : "."];
  return share && share > 0 && Number.isFinite(share) ? share : misfit(id, cell, "a share such as 2, 25% or 1/3");
}
