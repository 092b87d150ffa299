import { refuse } from "../solver/model/errors.js";
import type { Id, Instance } from "../solver/model/instance.js";
import { counted, quote } from "../solver/model/wording.js";
import { isNested, type Json } from "./json-syntax.js";
import { type Reading, requireSize } from "./reading.js";
import { isConflict } from "./table/words.js";
import { addTo, type Conflicts, toInstance } from "./values.js";

type Names = Pick<Instance, "agents" | "items">;

/** Turns valuations in any of their JSON shapes into rows, because an object would not keep the order of the file. */
export function readValuations(json: Json, declared: Names, reading: Reading): Instance {
  if (!isNested(json)) refuse("invalid_instance", `"valuations" is ${quote(json)}, but must be a list or an object.`);
  const turned = reading.options.agentsIn === "columns";
  const [rowField, columnField] = turned ? (["items", "agents"] as const) : (["agents", "items"] as const);
  const entries = [...json.entries()] as [Id, Json][];
  if (entries.length === 0) refuse("invalid_file", "The JSON holds no valuations. Add each agent's values.");

  const rowNames = namesOf(rowField, declared, [json]);
  const columnNames = namesOf(columnField, declared, [...json.values()]);
  const height = rowNames?.length ?? entries.length;
  const width = columnNames?.length ?? (Array.isArray(entries[0][1]) ? entries[0][1].length : 0);
  requireSize(turned ? width : height, turned ? height : width, reading);
  if (Array.isArray(json) && json.length !== height)
    refuse("invalid_instance", `"valuations" has ${counted(json.length, "row")}, but "${rowField}" names ${height}.`);

  const [rowOf, columnOf] = [indexer(rowField, rowNames), indexer(columnField, columnNames)];
  const rows = Array.from({ length: height }, () => new Array<number>(width).fill(0));
  const conflicts: Conflicts = new Map();
  for (const [key, row] of entries) {
    const place = typeof key === "string" ? quote(key) : `Row ${key + 1}`;
    if (!isNested(row))
      refuse("invalid_instance", `${place} is ${quote(row)}, but must hold values, such as {"Piano": 5} or [5, 3].`);
    if (Array.isArray(row) && row.length !== width)
      refuse("invalid_instance", `${place} has ${counted(row.length, "value")}, but needs ${width}.`);
    const values = rows[rowOf(key)];
    for (const [column, value] of row.entries()) {
      if (typeof value === "number" && Number.isFinite(value)) values[columnOf(column)] = value;
      else if (typeof value === "string" && isConflict(value)) addTo(conflicts, rowOf(key), columnOf(column));
      else refuseValue(place, column, value);
    }
  }
  return toInstance({ rowNames, columnNames, rows, conflicts }, turned, reading);
}

/** The declared names, or else the objects' keys in the order of first appearance. */
function namesOf(field: keyof Names, declared: Names, holders: Json[]): string[] | undefined {
  const names = declared[field];
  if (names !== undefined) {
    if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names;
    refuse("invalid_instance", `"${field}" must be a list of names, each in quotes.`);
  }
  if (holders.some((holder) => holder instanceof Map) && holders.some(Array.isArray))
    refuse("invalid_instance", `Some values are in lists and some have names. Name them all, or add "${field}".`);
  const keys = new Set<string>();
  for (const holder of holders) if (holder instanceof Map) for (const key of holder.keys()) keys.add(key);
  return keys.size > 0 ? [...keys] : undefined;
}

function indexer(field: keyof Names, names: string[] = []): (key: Id) => number {
  const indexes = new Map(names.map((name, index) => [name, index]));
  return (key) =>
    typeof key === "number"
      ? key
      : (indexes.get(key) ?? refuse("unknown_id", `${quote(key)} is in "valuations" but not in "${field}". Add it.`));
}

function refuseValue(place: string, column: Id, value: Json): never {
  const cause = `${place}, ${typeof column === "string" ? quote(column) : `value ${column + 1}`}: ${quote(value)} is not a number.`;
  return refuse("invalid_value", `${cause} Write a plain one, without quotes, or "x" to forbid the pair.`);
}
