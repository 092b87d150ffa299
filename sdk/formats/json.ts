import { refuse } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { INSTANCE_FIELDS } from "../model/problem.js";
import { listed, quote } from "../model/wording.js";
import { isNested, type Json, plain } from "./json-syntax.js";
import { readValuations } from "./json-valuations.js";
import { type Reading, refuseOptions, requireCells, requireSize } from "./reading.js";
import { type Cell, toRows } from "./table/grid.js";
import { readTable } from "./table/table.js";

/** Fields that other tools write, which must not pass for an agent's name, and what to write instead. */
const FOREIGN: Record<string, string> = {
  agent_capacities: 'For one cap that holds for everybody, use "categories".',
  item_capacities: 'For several units of an item, use "copies"; one agent may then get more than one of them.',
  agent_conflicts: 'For items that an agent must not get, use "forbidden".',
  item_conflicts: 'For items that nobody may hold together, use "categories" with a cap of 1.',
  item_categories: 'Use "categories".',
  category_capacities: 'Use "categories".',
  agent_entitlements: "All agents have equal claims.",
  entitlements: "All agents have equal claims.",
  weights: "All agents have equal claims.",
  item_weights: "Items have values and no sizes.",
};

/** An instance, its valuations alone, or a table as a list of rows or records. `allocate` validates the constraints. */
export function instanceFromJson(json: Json, reading: Reading): Instance {
  if (Array.isArray(json) && isTable(json)) return readTable({ rows: toRows(tableCells(json, reading)) }, reading);
  if (!isNested(json))
    refuse("invalid_file", `The JSON is ${quote(json)}, but must be an object such as {"Ann": {"Piano": 5}}.`);
  refuseOptions(["layout", "decimal", "totals"], "JSON valuations", reading);
  if (Array.isArray(json) || isBare(json)) return readValuations(json, {}, reading);

  refuseUnknown([...json.keys()].filter((field) => !INSTANCE_FIELDS.includes(field)));
  const valuations = json.get("valuations");
  const others = plain(new Map([...json].filter(([field]) => field !== "valuations"))) as Instance;
  if (valuations !== undefined) return { ...others, ...readValuations(valuations, others, reading) };
  if (!others.matrix) refuse("invalid_instance", 'The JSON has no "valuations". Add each agent\'s values.');
  if (reading.options.agentsIn === "columns") refuseOptions(["agentsIn"], "a matrix, which has a layout", reading);
  requireSize(Number(others.matrix.agents), Number(others.matrix.items), reading);
  return others;
}

/** Whether the keys are agents. A key with a whole table under it is a field, even one that we do not know. */
function isBare(json: Map<string, Json>): boolean {
  const holdsTable = (entry: Json) => isNested(entry) && isNested(entry.values().next().value ?? null);
  return ![...json].some(
    ([key, entry]) => INSTANCE_FIELDS.includes(key) || Object.hasOwn(FOREIGN, key) || holdsTable(entry),
  );
}

function refuseUnknown(fields: string[]): void {
  if (fields.length === 0) return;
  const foreign = fields.find((field) => Object.hasOwn(FOREIGN, field));
  const remedy = foreign
    ? FOREIGN[foreign]
    : `Values go under "valuations". The fields are ${listed(INSTANCE_FIELDS)}.`;
  refuse("unknown_field", `The field ${quote(foreign ?? fields[0])} is not supported. ${remedy}`);
}

function isTable([first]: Json[]): boolean {
  return first instanceof Map || (Array.isArray(first) && first.some((cell) => typeof cell === "string"));
}

/** Records get their keys as a header, so the first record is row 2, as it would be in a spreadsheet. */
function tableCells(rows: Json[], reading: Reading): Cell[][] {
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
