import { refuse } from "../../../solver/model/errors.js";
import type { Instance } from "../../../solver/model/instance.js";
import { option, say } from "../../../solver/model/message.js";
import { counted, listed, quote } from "../../../solver/model/wording.js";
import { lookOf } from "../../lookalikes.js";
import { giving, note, type Reading, requireSize } from "../../reading.js";
import { type Column, cellAt, columnLabel, folded, labelOf, type Row, type Table, textAt, withRole } from "../grid.js";
import { isNoChoice, partsOf } from "../guess/choices.js";
import { inOrderOfNumber, namerOf } from "../namer.js";
import { wholeIn } from "../numeral.js";
import { oneRowEach } from "./repeats.js";
import { ruleColumns, withRules } from "./rules.js";
import { requireNames } from "./wide.js";

type Pick = { item: string; rank: number };

/** A row for each agent, whose cells name items, best first. */
export function buildChoices(table: Table, reading: Reading): Instance {
  const namer = namerOf(table, "agents");
  const body = oneRowEach(table, namer, reading);
  const [names] = namer.columns;
  if (names) requireNames(body, namer.nameOf, names);
  const columns = withRole(table.columns, "choice", "ticks").sort((a, b) => (a.rank ?? 1) - (b.rank ?? 1));
  const picks = picksIn(body, columns, reading);
  unifySpellings(picks, reading);
  const lists = picks.map((list) => list.filter(({ item }) => !reading.given.ignores(item)));
  const items = inOrderOfNumber([...new Set(lists.flat().map(({ item }) => item))]);
  if (items.length === 0) refuse("invalid_file", "Nobody has chosen anything. Name an item in each column of choices.");
  requireSize(body.length, items.length, reading);
  const indexes = new Map(items.map((item, index) => [item, index]));
  const valuations = lists.map((list) => {
    const ranks = new Array<number>(items.length).fill(0);
    for (const { item, rank } of list) ranks[indexes.get(item) ?? 0] ||= rank;
    return ranks;
  });

  const meaning = meaningOf(columns[0], valuations, reading);
  const tell = (code: string, what: string, test: (list: Pick[]) => boolean) => {
    const rows = body.filter((_, at) => test(lists[at]));
    if (rows.length > 0) note(reading, code, `${what}: ${labelOf(rows, namer.nameOf)}.`);
  };
  tell(
    "chosen_twice",
    "An item that is named twice counts at its better place",
    (list) => new Set(list.map(({ item }) => item)).size < list.length,
  );
  tell("no_choices", "Kept without any choice", (list) => list.length === 0);
  const instance = { ...(names && { agents: body.map(namer.nameOf) }), items, valuations, ...(meaning && { meaning }) };
  return withRules(
    instance,
    ruleColumns({ ...table, body }, { agents: (row, at) => (names ? namer.nameOf(row) : at) }),
    reading,
  );
}

function picksIn(body: Row[], columns: Column[], reading: Reading): Pick[][] {
  const alone = new Set(columns.flatMap(({ cells }) => cells.map(String)));
  const picksUnder = (row: Row, { at, rank = 1, separator, role }: Column): Pick[] => {
    if (separator)
      return partsOf(cellAt(row, at), separator).map((part, place) => ({
        item: part.replace(/^(\d+)[.)] +/, (prefix, number) => (Number(number) === place + 1 ? "" : prefix)),
        rank: role === "ticks" ? 1 : place + 1,
      }));
    const text = /^\d+$/.test(textAt(row, at)) ? textAt(row, at) : String(wholeIn(cellAt(row, at)) ?? cellAt(row, at));
    // Several ticks in one column of a grid are a tie, but a title may hold a comma too.
    const parts = text.split(/ *[;,] */).filter(Boolean);
    const items = isNoChoice(text) ? [] : parts.length > 0 && parts.every((part) => alone.has(part)) ? parts : [text];
    return items.map((item) => ({ item, rank: role === "ticks" ? 1 : rank }));
  };
  const lists = body.map((row) => columns.flatMap((column) => picksUnder(row, column)));
  const isZero = (pick: Pick | undefined) => pick?.item === "0";
  const endsInZeros = (list: Pick[]) =>
    !isZero(list[0]) && list.every((pick, at) => !isZero(list[at - 1]) || isZero(pick));
  if (columns[0].separator || !lists.some((list) => list.some(isZero)) || !lists.every(endsInZeros)) return lists;
  note(reading, "zeros", "A 0 only ever fills up the end of a list, so it was read as no choice.");
  return lists.map((list) => list.filter((pick) => !isZero(pick)));
}

/** Each person types the items anew, so "robotics" is "Robotics". The commonest spelling stands. */
function unifySpellings(lists: Pick[][], reading: Reading): void {
  const counts = new Map<string, number>();
  for (const { item } of lists.flat()) counts.set(item, (counts.get(item) ?? 0) + 1);
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).map(([item]) => item);
  const spellings = new Map(commonest.toReversed().map((item) => [lookOf(folded(item)), item]));
  const standing = new Map(commonest.map((item) => [item, spellings.get(lookOf(folded(item))) ?? item]));
  const merged = [...standing].flatMap(([item, as]) => (item === as ? [] : `${quote(item)} as ${quote(as)}`));
  if (merged.length > 0) note(reading, "spellings", `Read ${listed(merged, 5)}.`);
  for (const pick of lists.flat()) pick.item = standing.get(pick.item) ?? pick.item;
}

function meaningOf(first: Column, rows: number[][], reading: Reading): Instance["meaning"] {
  const { meaning, items: list } = reading.options;
  const items = counted(rows[0].length, "item");
  const unchosen = list ? "" : say` One that nobody chose is not in the file: list them all in ${option("items")}.`;
  if (first.role === "ticks") {
    const cause = say`Column ${columnLabel(first)} was read as ticks, each worth 1, which name ${items}.${unchosen}`;
    note(reading, "ticks", cause, [
      "the lists run from best to worst",
      giving("choice", [first]),
      "Read the lists as rankings",
    ]);
    return meaning === "cost" ? meaning : undefined;
  }
  // A place in a list can stand for a cost only if no item is left off, which would cost nothing.
  if (meaning === "worth" || (meaning === "cost" && rows.some((row) => row.includes(0))))
    refuse("invalid_option", say`The table lists choices, which are ranks. Leave out ${option("meaning")}.`);
  const where = first.separator
    ? `The lists in column ${columnLabel(first)}`
    : `The choices from column ${columnLabel(first)} on`;
  note(
    reading,
    "choices",
    say`${where} were read as ${meaning ?? "rank"}s, best first. They name ${items}.${unchosen}`,
  );
  return meaning ?? "rank";
}
