// From the rows and columns that have a rule's role to the fields of an instance.

import { refuse } from "../../../solver/model/errors.js";
import type { Id, Instance, Quota, Range } from "../../../solver/model/instance.js";
import { listed, quote } from "../../../solver/model/wording.js";
import { giving, note, type Reading, type Remedy, refusal } from "../../reading.js";
import { isRule, ROLES, type Role, type Side, sideOf } from "../../roles.js";
import { addTo, withConflicts } from "../../values.js";
import { has, means } from "../../vocabulary.js";
import { type Cell, cellAt, folded, headingOf, type Line, labelOf, type Row, type Table } from "../grid.js";
import { namesWithSeveral } from "../namer.js";
import { isBlank, readNumeral, wholeIn } from "../numeral.js";
import { wordReader } from "../words.js";

/** A rule, with its cell for each agent or each item. In a long table it may take many rows. */
export interface Rule {
  lines: Line[];
  about: Side;
  cells: (readonly [id: Id, cell: Cell])[];
  table?: Side;
}

type Refuse = (id: Id, cell: Cell, expected: string) => never;

/** `idOf` has the sides that each row names. Where it has both, a column is about the one to which it keeps. */
export function ruleColumns(
  { columns, body, lists }: Table,
  idOf: { [side in Side]?: (row: Row, at: number) => Id },
): Rule[] {
  return columns.flatMap((column) => {
    if (!isRule(column.role)) return [];
    const ids = (side: Side) => new Map(body.map((row, at) => [row, idOf[side]?.(row, at) ?? ""]));
    const keepsTo = (side: Side, some = ids(side)) =>
      namesWithSeveral(
        body,
        (row) => some.get(row),
        (row) => cellAt(row, column.at),
      ).size === 0;
    const about = (Object.keys(idOf) as Side[]).find((side) => (sideOf(column.role) ?? side) === side && keepsTo(side));
    if (!about)
      refuse(
        "invalid_option",
        `The role ${column.role} needs one cell for each of the ${sideOf(column.role) ?? "agents or items"}, which ${labelOf([column])} does not have.`,
      );
    const cells = new Map<Id, Cell>();
    for (const [row, id] of ids(about)) if ((cells.get(id) ?? "") === "") cells.set(id, cellAt(row, column.at));
    return { lines: [column], about, cells: [...cells], table: lists };
  });
}

/** The instance with the rules, and a notice for each that was guessed. */
export function withRules(instance: Instance, rules: Rule[], reading: Reading): Instance {
  let ruled = { ...instance };
  const seen = new Map<string, Rule>();
  for (const rule of rules) {
    const { lines, about, table } = rule;
    const [role, label] = [lines[0].role as Role, labelOf(lines)];
    const undo: Remedy = [
      `${quote(headingOf(lines[0]))} is ${about === "items" ? "an agent" : "an item"}`,
      giving("values", lines),
    ];
    if (!lines[0].givenBy) note(reading, "rule_read", `Read ${label} as ${ROLES[role]}.`, ...(table ? [] : [undo]));
    if ((sideOf(role) ?? about) !== about)
      refuse(
        "invalid_option",
        `The role ${role} needs one cell for each of the ${sideOf(role)}, but ${label} has one for each of the ${about}.`,
      );
    const earlier = sideOf(role) && seen.get(role);
    if (earlier)
      throw refusal(
        reading,
        "ambiguous_file",
        `Both ${labelOf(earlier.lines)} and ${label} give ${ROLES[role]}.`,
        ["the first counts", giving("ignore", lines, table)],
        ["the second counts", giving("ignore", earlier.lines, table)],
      );
    seen.set(role, rule);

    const misfit: Refuse = (id, cell, expected) => {
      const cause = `In ${label}, ${quote(id)} has ${cell === "" ? "nothing" : quote(cell)}, but needs ${expected}.`;
      throw refusal(reading, "invalid_value", cause, [
        "that is no rule",
        giving("ignore", lines, table),
        "Leave it out",
      ]);
    };
    const cells = rule.cells.filter(([, cell]) => role === "weight" || !isBlank(cell));
    const each = <T>(read: (id: Id, cell: Cell, misfit: Refuse) => T) =>
      Object.fromEntries(cells.map(([id, cell]) => [id, read(id, cell, misfit)]));
    const agents = (instance.valuations as number[][]).length;
    const ranges = (before: Record<Id, Range> = {}) => ({
      ...before,
      ...each((id, cell) => ({
        ...(Object.hasOwn(before, id) && before[id]),
        ...rangeIn(id, cell, role, agents, misfit),
      })),
    });
    if (cells.length === 0) continue;
    if (role === "weight") ruled.weights = each(shareIn);
    else if (role === "copies") ruled.copies = { ...ruled.copies, ...each(countIn) };
    else if (role === "conflicts") ruled = withConflicts(ruled, conflictsIn({ ...rule, cells }, instance));
    else if (sideOf(role) === "agents") ruled.loads = { ...ruled.loads, agents: ranges(ruled.loads?.agents) };
    else if (sideOf(role) === "items") ruled.seats = { ...ruled.seats, items: ranges(ruled.seats?.items) };
    else {
      const quotas = new Map(Object.entries(ruled.quotas ?? {}));
      for (const [name, quota] of role === "at-least-one"
        ? oneOf(rule, reading)
        : groupLimits({ ...rule, cells }, rules, misfit))
        quotas.set(name, { ...quotas.get(name), ...quota });
      if (quotas.size > 0) ruled.quotas = Object.fromEntries(quotas);
    }
  }
  return ruled;
}

/** A group of items has a limit in all, as a supervisor's projects do. A group of agents has one on each item. */
function groupLimits(rule: Rule, rules: Rule[], misfit: Refuse): [string, Quota][] {
  const [{ role }] = rule.lines;
  const isGroup = ({ lines, about }: Rule) => lines[0].role === "group" && about === rule.about;
  const group =
    rules
      .slice(
        0,
        rules.findIndex(({ lines }) => lines === rule.lines),
      )
      .findLast(isGroup) ?? rules.find(isGroup);
  if (!group || !rules.some(({ lines }) => /-group/.test(String(lines[0].role))))
    refuse(
      "invalid_option",
      `The role group goes with max-group or min-group, but only ${labelOf(rule.lines)} has one of them.`,
    );
  if (role === "group") return [];
  const [members, limits] = [new Map<string, Id[]>(), new Map(rule.cells)];
  for (const [id, name] of group.cells) if (!isBlank(name)) addTo(members, String(name), id);
  return [...members].flatMap(([name, ids]): [string, Quota][] => {
    const [first, ...others] = ids.filter((id) => limits.has(id) && !has(limits.get(id) ?? "", "unlimited"));
    if (first === undefined) return [];
    const limitOf = (id: Id) => countIn(id, limits.get(id) ?? "", misfit);
    for (const id of others)
      if (limitOf(id) !== limitOf(first))
        misfit(id, limitOf(id), `${limitOf(first)}, as ${quote(first)} of ${quote(name)} has`);
    const whom = rule.about === "items" ? { items: ids } : { agents: ids, per: "item" as const };
    return [
      [
        `${headingOf(group.lines[0])} ${name}`.trim(),
        { ...whom, [role === "min-group" ? "min" : "max"]: limitOf(first) },
      ],
    ];
  });
}

/** Each item gets one of the marked agents, or each agent one of the marked items. */
function oneOf({ lines, about, cells }: Rule, reading: Reading): [string, Quota][] {
  const wordIn = wordReader(reading);
  const set = cells.filter(([, cell]) => !isBlank(cell) && !has(cell, "unset") && wordIn(cell)?.score !== 0);
  const marked = set.some(([, cell]) => means(cell, "senior")) ? set.filter(([, cell]) => means(cell, "senior")) : set;
  const marks = [...new Set(marked.map(([, cell]) => (wordIn(cell) ? "yes" : folded(cell))))];
  if (marks.length > 1) {
    const cause = `The marks in ${labelOf(lines)} are ${listed(marks.map(quote))}. Keep one, and leave the other cells empty.`;
    throw refusal(
      reading,
      "ambiguous_file",
      cause,
      ...marks.slice(0, 2).map((mark): Remedy => [`${quote(mark)} means no`, { scores: { [mark]: 0 } }]),
    );
  }
  const quota: Quota = { [about]: marked.map(([id]) => id), per: about === "agents" ? "item" : "agent", min: 1 };
  return marked.length > 0 ? [[headingOf(lines[0]) || labelOf(lines), quota]] : [];
}

/** Each cell lists names from the other side of the table. */
function conflictsIn({ about, lines, cells }: Rule, instance: Instance): Instance["forbidden"] {
  const side = about === "agents" ? "items" : "agents";
  const names = new Map(instance[side]?.map((name) => [folded(name), name]));
  // A name may hold commas or spaces itself.
  const split = (text: string, [separator, ...finer]: RegExp[]): string[] =>
    names.has(folded(text)) || !separator ? [text] : text.split(separator).flatMap((part) => split(part.trim(), finer));
  const forbidden = new Map<Id, Id[]>();
  for (const [id, cell] of cells)
    for (const word of split(String(cell), [/[;,|\n]/, / +/])) {
      const name = names.get(folded(word));
      if (name !== undefined) addTo(forbidden, about === "agents" ? id : name, about === "agents" ? name : id);
      else if (!has(word, "unset"))
        refuse(
          "unknown_id",
          `In ${labelOf(lines)}, ${quote(word)} for ${quote(id)} is not one of the ${side}. Spell it as the table does.`,
        );
    }
  return forbidden.size > 0 ? Object.fromEntries(forbidden) : undefined;
}

function rangeIn(id: Id, cell: Cell, role: Role, agents: number, misfit: Refuse): Range {
  if (has(cell, "unlimited") && role !== "seats") return role === "max-seats" ? { max: agents } : {};
  const [, min, max] = /^(\d+) ?(?:[-–]|to) ?(\d+)$/.exec(String(cell)) ?? [];
  if (min) return { min: Number(min), max: Number(max) };
  const count = countIn(id, cell, misfit);
  return { ...(!role.startsWith("max") && { min: count }), ...(!role.startsWith("min") && { max: count }) };
}

function countIn(id: Id, cell: Cell, misfit: Refuse): number {
  return wholeIn(cell) ?? misfit(id, cell, "a whole number");
}

function shareIn(id: Id, cell: Cell, misfit: Refuse): number {
  const text = String(cell).normalize("NFKC");
  const [, part, whole] = /^(\d+) ?[/⁄] ?(\d+)$/.exec(text) ?? [];
  // A share has no thousands, so a comma in it is a decimal one.
  const share = part ? Number(part) / Number(whole) : readNumeral(text)?.[text.includes(",") ? "," : "."];
  return share && share > 0 && Number.isFinite(share) ? share : misfit(id, cell, "a share such as 2, 25% or 1/3");
}
