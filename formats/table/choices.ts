import { refuse } from "../../solver/model/errors.js";
import type { Id, Instance } from "../../solver/model/instance.js";
import { counted, listed, quote } from "../../solver/model/wording.js";
import { noteOffering, type Reading, requireSize } from "../reading.js";
import { type Choices, isNoChoice, partsOf } from "./choice-columns.js";
import { type Column, namedColumn, noteLeftOut } from "./columns.js";
import { type Cell, cellAt, columnLabel, columnLetter, type Row, rowLabel, type Table, textAt } from "./grid.js";
import { folded, isLabel, means } from "./headings.js";
import { findNameColumn, isClerical } from "./name-column.js";
import { wholeIn } from "./numeral.js";
import { peopleIn, withOneAnswerEach } from "./people.js";
import { type RuleLine, senseAmong, withRules } from "./rule-lines.js";
import { withoutNamed } from "./selection.js";

type Pick = { item: string; rank: number };

/** A row for each agent, whose cells name items, best first. */
export function readChoices(whole: Table, columns: Column[], choices: Choices, reading: Reading): Instance {
  const used = "list" in choices ? [choices.list] : choices.columns.map(({ column }) => column);
  const others = columns.filter((column) => !used.includes(column));
  const names = nameColumn(whole, others, used[0].at, reading);
  const people = names && peopleIn(whole, names, others, reading, true);
  const rest = withoutNamed(whole, (row) => (people ? [people.nameOf(row)] : []));
  const table = people ? withOneAnswerEach(rest, people, reading) : rest;
  const { header, body } = table;
  const unnamed = names && body.find((row) => people?.nameOf(row) === "");
  if (unnamed)
    refuse("invalid_file", `Row ${rowLabel(unnamed)} has no name in column ${columnLetter(names.at)}. Add one.`);
  const agents = people && body.map(people.nameOf);

  const senseOf = senseAmong([], "agents", "column");
  const lines = others.flatMap(({ at, heading }): RuleLine[] => {
    const sense = senseOf(heading);
    if (!sense || sense === "aside" || at === names?.at || table.keep.has(heading)) return [];
    const cells = body.map((row, agent): [Id, Cell] => [agents?.[agent] ?? agent, cellAt(row, at)]);
    return [{ sense, about: "agents", name: String(heading), label: `column ${columnLabel(header, at)}`, cells }];
  });
  const isRead = (column: Column) =>
    people?.columns.includes(column) || lines.some(({ name }) => name === column.heading);
  const leftOut = others.filter((column) => !isRead(column));
  noteLeftOut(leftOut, table, reading);

  const picks = picksIn(body, choices, reading);
  unifySpellings(picks, reading);
  const lists = table.leaveOut.isEmpty
    ? picks
    : picks.map((list) => list.filter(({ item }) => !table.leaveOut.has(item)));
  const chosen = new Set<string>();
  for (const list of lists) for (const { item } of list) chosen.add(item);
  const items = [...chosen];
  if (items.length === 0) refuse("invalid_file", "Nobody has chosen anything. Name an item in each column of choices.");
  if (items.every((item) => /^\d+$/.test(item))) items.sort((a, b) => Number(a) - Number(b));
  requireSize(body.length, items.length, reading);
  const indexes = new Map(items.map((item, index) => [item, index]));
  const valuations = lists.map((list) => {
    const ranks = new Array<number>(items.length).fill(0);
    for (const { item, rank } of list) ranks[indexes.get(item) ?? 0] ||= rank;
    return ranks;
  });

  const meaning = meaningOf(table, choices, valuations, reading);
  const tell = (what: string, test: (list: Pick[]) => boolean) => {
    const labels = body.flatMap((row, at) => (test(lists[at]) ? [rowLabel(row, agents?.[at])] : []));
    if (labels.length > 0) reading.notices.push(`${what}: ${labels.length > 1 ? "rows" : "row"} ${listed(labels)}.`);
  };
  tell(
    "An item that is named twice counts at its better place",
    (list) => new Set(list.map(({ item }) => item)).size < list.length,
  );
  tell("Kept without any choice", (list) => list.length === 0);
  return withRules({ ...(agents && { agents }), items, valuations, ...(meaning && { meaning }) }, lines, reading);
}

/** The names stand before the choices or under a heading that says so, and may well be numbers. */
function nameColumn(table: Table, others: Column[], firstChoice: number, reading: Reading): Column | undefined {
  const couldName = ({ at, heading, holds }: Column) =>
    !means(heading, "item", "agentFact") && (at < firstChoice || isLabel(heading) || holds === "emails");
  const candidates = others.filter((column) => couldName(column) && !isClerical(column, table));
  const asked = { ...reading, options: { ...reading.options, layout: "choices" as const } };
  return namedColumn("agentColumn", others, reading) ?? findNameColumn(candidates, table, asked);
}

function picksIn(body: Row[], choices: Choices, { notices }: Reading): Pick[][] {
  if ("list" in choices) {
    const { list, separator, isRanking } = choices;
    return body.map((row) =>
      partsOf(cellAt(row, list.at), separator).map((part, at) => ({
        item: part.replace(/^(\d+)[.)] +/, (prefix, place) => (Number(place) === at + 1 ? "" : prefix)),
        rank: isRanking ? at + 1 : 1,
      })),
    );
  }
  const alone = new Set(choices.columns.flatMap(({ column }) => column.cells.map(String)));
  // Several ticks in one column of a grid are a tie, but a title may hold a comma too.
  const tied = (text: string) => {
    const parts = text.split(/ *[;,] */).filter(Boolean);
    return parts.length > 0 && parts.every((part) => alone.has(part)) ? parts : [text];
  };
  const lists = body.map((row) =>
    choices.columns.flatMap(({ column, rank }) => {
      const typed = textAt(row, column.at);
      const text = /^\d+$/.test(typed) ? typed : String(wholeIn(typed) ?? typed);
      return isNoChoice(text) ? [] : tied(text).map((item) => ({ item, rank }));
    }),
  );
  const isZero = (pick: Pick | undefined) => pick?.item === "0";
  const endsInZeros = (list: Pick[]) =>
    !isZero(list[0]) && list.every((pick, at) => !isZero(list[at - 1]) || isZero(pick));
  if (!lists.some((list) => list.some(isZero)) || !lists.every(endsInZeros)) return lists;
  notices.push("A 0 only ever fills up the end of a list, so it was read as no choice.");
  return lists.map((list) => list.filter((pick) => !isZero(pick)));
}

/** Each person types the items anew, so "robotics" is "Robotics". The commonest spelling stands. */
function unifySpellings(lists: Pick[][], { notices }: Reading): void {
  const counts = new Map<string, number>();
  for (const list of lists) for (const { item } of list) counts.set(item, (counts.get(item) ?? 0) + 1);
  const keyOf = (item: string) => folded(item.normalize("NFKC")).replace(/ |\.$/g, "");
  const spellings = new Map<string, string>();
  const standing = new Map<string, string>();
  for (const [item] of [...counts].sort((a, b) => b[1] - a[1])) {
    if (!spellings.has(keyOf(item))) spellings.set(keyOf(item), item);
    standing.set(item, spellings.get(keyOf(item)) ?? item);
  }
  const merged = [...standing].flatMap(([item, as]) => (item === as ? [] : `${quote(item)} as ${quote(as)}`));
  if (merged.length > 0) notices.push(`Read ${listed(merged, 5)}.`);
  for (const list of lists) for (const pick of list) pick.item = standing.get(pick.item) ?? pick.item;
}

function meaningOf({ header }: Table, choices: Choices, rows: number[][], reading: Reading): Instance["meaning"] {
  const { meaning } = reading.options;
  const items = `${counted(rows[0].length, "item")}; one that nobody chose is not in the file`;
  const label = columnLabel(header, ("list" in choices ? choices.list : choices.columns[0].column).at);
  if ("list" in choices && !choices.isRanking) {
    noteOffering(
      reading,
      `Column ${label} was read as ticks, each worth 1, which name ${items}. If the lists run from best to worst, set the option meaning to "rank".`,
      ["Read the lists as rankings", { meaning: "rank" }],
    );
    return meaning === "cost" ? meaning : undefined;
  }
  // A place in a list can stand for a cost only if no item is left off, which would cost nothing.
  if (meaning === "worth" || (meaning === "cost" && rows.some((row) => row.includes(0))))
    refuse(
      "invalid_option",
      `The option meaning is "${meaning}", but the table lists choices, which are ranks. Leave it out.`,
    );
  const where = "list" in choices ? `The lists in column ${label}` : `The choices from column ${label} on`;
  reading.notices.push(`${where} were read as ${meaning ?? "rank"}s, best first. They name ${items}.`);
  return meaning ?? "rank";
}
