import type { Instance } from "../../../solver/model/instance.js";
import { option, say } from "../../../solver/model/message.js";
import { counted, listed, quote } from "../../../solver/model/wording.js";
import { lookOf } from "../../lookalikes.js";
import { requireSize } from "../../reading.js";
import { inOrderOfNumber } from "../../values.js";
import { type Column, folded, giving, labelOf, type Row } from "../grid.js";
import { isNoChoice, partsOf } from "../guess/choices.js";
import { wholeIn } from "../numeral.js";
import type { Table } from "../table.js";
import { oneRowEach, requireNames } from "./names.js";
import { ruleColumns, withRules } from "./rules.js";

type Pick = { item: string; rank: number };

/** A row for each agent, whose cells name items, best first. */
export function assembleChoices(table: Table): Instance {
  const [[names], nameOf] = [table.having("name"), table.namer("agents")];
  const body = oneRowEach(table, nameOf);
  if (names) requireNames(table, nameOf, names);
  const columns = table.having("choice", "ticks").sort((a, b) => (a.rank ?? 1) - (b.rank ?? 1));
  const picks = picksIn(table, columns);
  unifySpellings(table, picks.flat());
  const lists = picks.map((list) => list.filter(({ item }) => !table.reading.given.ignores(item)));
  const items = inOrderOfNumber([...new Set(lists.flat().map(({ item }) => item))]);
  if (items.length === 0)
    throw table.refusal("invalid_file", "Nobody has chosen anything. Name an item in each choice.");
  requireSize(body.length, items.length, table.reading);
  const indexes = new Map(items.map((item, index) => [item, index]));
  const valuations = lists.map(() => new Array<number>(items.length).fill(0));
  for (const [agent, list] of lists.entries())
    for (const { item, rank } of list) valuations[agent][indexes.get(item) ?? 0] ||= rank;

  const meaning = meaningOf(table, columns[0], valuations);
  const tell = (code: string, what: string, test: (at: number) => boolean) => {
    const rows = body.filter((_, at) => test(at));
    if (rows.length > 0) table.note(code, `${what}: ${labelOf(rows, nameOf)}.`);
  };
  const repeats = (at: number) => new Set(lists[at].map(({ item }) => item)).size < lists[at].length;
  tell("chosen_twice", "An item that is named twice counts at its better place", repeats);
  tell("no_choices", "Kept without any choice", (at) => lists[at].length === 0);
  const instance = { ...(names && { agents: body.map(nameOf) }), items, valuations, ...(meaning && { meaning }) };
  return withRules(table, instance, ruleColumns(table, { agents: names && nameOf }));
}

function picksIn(table: Table, columns: Column[]): Pick[][] {
  const alone = new Set(columns.flatMap(({ cells }) => cells.map(String)));
  const itemsIn = (typed: string, separator?: string): string[] => {
    const unnumbered = (part: string, at: number) => part.replace(new RegExp(`^${at + 1}[.)] +`), "");
    if (separator) return partsOf(typed, separator).map(unnumbered);
    const text = /^\d+$/.test(typed) ? typed : String(wholeIn(typed) ?? typed);
    // Several ticks in one column of a grid are a tie, but a title may hold a comma too.
    const parts = text.split(/ *[;,] */).filter(Boolean);
    return isNoChoice(text) ? [] : parts.length > 0 && parts.every((part) => alone.has(part)) ? parts : [text];
  };
  const picksUnder = (row: Row, column: Column): Pick[] => {
    const rankAt = (at: number) => (column.role === "ticks" ? 1 : column.separator ? at + 1 : (column.rank ?? 1));
    return itemsIn(column.textIn(row), column.separator).map((item, at) => ({ item, rank: rankAt(at) }));
  };
  const lists = table.body.map((row) => columns.flatMap((column) => picksUnder(row, column)));
  const isZero = (pick: Pick | undefined) => pick?.item === "0";
  const endsInZeros = (list: Pick[]) =>
    !isZero(list[0]) && list.every((pick, at) => !isZero(list[at - 1]) || isZero(pick));
  if (columns[0].separator || !lists.flat().some(isZero) || !lists.every(endsInZeros)) return lists;
  table.note("zeros", "A 0 only ever fills up the end of a list, so it was read as no choice.");
  return lists.map((list) => list.filter((pick) => !isZero(pick)));
}

/** Each person types the items anew, so "robotics" is "Robotics". The commonest spelling stands. */
function unifySpellings(table: Table, picks: Pick[]): void {
  const counts = new Map<string, number>();
  for (const { item } of picks) counts.set(item, (counts.get(item) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).map(([item]) => item);
  const spellings = new Map(commonest.toReversed().map((item) => [lookOf(folded(item)), item]));
  const standing = new Map(commonest.map((item) => [item, spellings.get(lookOf(folded(item))) ?? item]));
  const merged = [...standing].flatMap(([item, as]) => (item === as ? [] : `${quote(item)} as ${quote(as)}`));
  if (merged.length > 0) table.note("spellings", `Read ${listed(merged, 5)}.`);
  for (const pick of picks) pick.item = standing.get(pick.item) ?? pick.item;
}

function meaningOf(table: Table, first: Column, rows: number[][]): Instance["meaning"] {
  const { meaning, items } = table.options;
  const unchosen = items ? "" : say` One that nobody chose is not in the file: list them all in ${option("items")}.`;
  const named = say`They name ${counted(rows[0].length, "item")}.${unchosen}`;
  if (first.role === "ticks") {
    const cause = say`Column ${first.label} was read as ticks, each worth 1. ${named}`;
    table.note("ticks", cause, { "the lists run from best to worst": giving("choice", first) });
    return meaning === "cost" ? meaning : undefined;
  }
  // A place in a list can stand for a cost only if no item is left off, which would cost nothing.
  if (meaning === "worth" || (meaning === "cost" && rows.some((row) => row.includes(0))))
    throw table.refusal("invalid_option", say`Choices are ranks. Leave out ${option("meaning")}.`);
  const where = first.separator ? `The lists in column ${first.label}` : `The choices from column ${first.label} on`;
  table.note("choices", say`${where} were read as ${meaning ?? "rank"}s, best first. ${named}`);
  return meaning ?? "rank";
}
