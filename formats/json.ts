import { refuse } from "../solver/model/errors.js";
import type { Fields } from "../solver/model/fields.js";
import type { Instance } from "../solver/model/instance.js";
import { listed, quote } from "../solver/model/wording.js";
import { instanceFields } from "../solver/rules/read.js";
import { FAIRPYX, withFairpyxRules } from "./fairpyx.js";
import { isNested, type Json, plain } from "./json-syntax.js";
import { readValuations } from "./json-valuations.js";
import { withMeaning } from "./meaning.js";
import { tableOptions } from "./options.js";
import { type Reading, refuseOptions, requireCells, requireSize } from "./reading.js";
import { toRows } from "./table/grid.js";
import { type Cell, isNumber } from "./table/numeral.js";
import { readTable } from "./table/read-table.js";
import { isConflict } from "./table/words.js";
import { withConflicts } from "./values.js";

/** Fields that may also be the name of an agent or, with the agents in columns, of an item. */
const EVERYDAY = ["meaning", "loads", "seats", "assigned", "cash"];

/** An instance, its valuations alone, or a table as a list of rows or records. `allocate` validates the constraints. */
export function instanceFromJson(json: Json, reading: Reading): Instance {
  if (Array.isArray(json) && isTable(json)) return readTable({ rows: toRows(tableCells(json, reading)) }, reading);
  if (
    json instanceof Map &&
    isBare(json) &&
    [...json.values()].every(isRanking) &&
    [...json.values()].flat().length > 0
  ) {
    const records = [...json].map(([name, choice]) => new Map(Object.entries({ name, choice })));
    return readTable({ rows: toRows(tableCells(records, reading)) }, reading);
  }
  if (!isNested(json))
    refuse("invalid_file", `The JSON is ${quote(json)}, but must be an object such as {"Ann": {"Piano": 5}}.`);
  refuseOptions(tableOptions(reading.options), "JSON valuations", reading);
  const instance = Array.isArray(json) || isBare(json) ? readValuations(json, {}, reading) : readFields(json, reading);
  return withMeaning(instance, [], reading);
}

function readFields(json: Map<string, Json>, reading: Reading): Instance {
  refuseUnknown([...json.keys()].filter((field) => !isField(field)));
  const those = (test: (field: string) => boolean) => plain(new Map([...json].filter(([field]) => test(field))));
  const valuations = json.get("valuations");
  const others = those((field) => field !== "valuations" && !Object.hasOwn(FAIRPYX, field)) as Instance;
  const foreign = those((field) => Object.hasOwn(FAIRPYX, field)) as Fields;
  if (valuations !== undefined) {
    const { forbidden, ...values } = readValuations(valuations, others, reading);
    return withConflicts(withFairpyxRules({ ...others, ...values }, foreign, reading), forbidden);
  }
  if (!others.matrix || Object.keys(foreign).length > 0)
    refuse("invalid_instance", 'The JSON has no "valuations". Add each agent\'s values.');
  if (reading.options.agentsIn === "columns") refuseOptions(["agentsIn"], "a matrix, which has a layout", reading);
  requireSize(Number(others.matrix.agents), Number(others.matrix.items), reading);
  return others;
}

function isField(key: string): boolean {
  return instanceFields().includes(key) || Object.hasOwn(FAIRPYX, key);
}

/** Whether the keys are agents. A key with a whole table under it is a field, even one that we do not know. */
function isBare(json: Map<string, Json>): boolean {
  const holdsTable = (entry: Json) => isNested(entry) && isNested(entry.values().next().value ?? null);
  const holdsValues = (entry: Json) =>
    isNested(entry) && !(entry instanceof Map && (entry.has("min") || entry.has("max")));
  const isName = (key: string, entry: Json) =>
    EVERYDAY.includes(key) ? holdsValues(entry) : !isField(key) && key !== "item_weights";
  return [...json].every(([key, entry]) => isName(key, entry) && !holdsTable(entry));
}

function refuseUnknown(fields: string[]): void {
  if (fields.includes("item_weights"))
    refuse("unknown_field", 'The field "item_weights" is not supported. Items have values and no sizes.');
  if (fields.length > 0)
    refuse(
      "unknown_field",
      `The field ${quote(fields[0])} is not supported. Values go under "valuations". The fields are ${listed(instanceFields(), 20)}.`,
    );
}

function isTable([first]: Json[]): boolean {
  return first instanceof Map || (Array.isArray(first) && first.some((cell) => typeof cell === "string"));
}

function isRanking(json: Json): json is string[] {
  return (
    Array.isArray(json) && json.every((entry) => typeof entry === "string" && !isNumber(entry) && !isConflict(entry))
  );
}

/** A list of names under "choices" becomes the columns "choices 1", "choices 2" and so on. */
function spreadRanking([key, entry]: [string, Json]): [string, Json][] {
  return isRanking(entry) ? entry.map((name, at) => [`${key} ${at + 1}`, name]) : [[key, entry]];
}

/** Records get their keys as a header, so the first record is row 2, as it would be in a spreadsheet. */
function tableCells(list: Json[], reading: Reading): Cell[][] {
  const rows = list.map((row) => (row instanceof Map ? new Map([...row].flatMap(spreadRanking)) : row));
  const keys = [...new Set(rows.flatMap((row) => (row instanceof Map ? [...row.keys()] : [])))];
  requireCells(keys.length * rows.length, reading);
  const cells = rows.map((row, index) => {
    const entries = row instanceof Map ? keys.map((key) => row.get(key) ?? null) : row;
    if (!Array.isArray(entries)) refuse("invalid_file", `Entry ${index + 1} is ${quote(row)}, but must be a row.`);
    return entries.map((entry, column) => {
      if (entry === null) return "";
      if (typeof entry !== "object") return typeof entry === "number" ? entry : String(entry);
      const place = `Entry ${index + 1}, field ${quote(keys[column] ?? column + 1)}`;
      return refuse("invalid_file", `${place} is ${quote(entry)}. Write the values as {"Ann": {"Piano": 5}}.`);
    });
  });
  return keys.length > 0 ? [keys, ...cells] : cells;
}
