// Each form of `valuations` and `matrix` as a Table. Shapes and sizes are checked here, values as they are read.

import { refuse } from "./errors.js";
import {
  type Fields,
  kindOf,
  mismatch,
  readChoice,
  readCount,
  readEntries,
  readFields,
  readList,
  readObject,
} from "./fields.js";
import { requireAtMost } from "./limits.js";
import { Names, type Noun, readNames, requireAgents } from "./names.js";
import { inRanges, type Steps } from "./steps.js";
import { cellPlace, flatTable, isValue, refuseValue, rowTable, type Table, type Values } from "./table.js";
import { temporary } from "./temporary.js";
import { counted, grouped } from "./wording.js";

export function* readTable(instance: Fields, heldValues: number): Steps<Table> {
  const { valuations, matrix } = instance;
  if ((valuations === undefined) === (matrix === undefined)) {
    refuse("invalid_instance", "The instance needs either valuations or matrix, and not both.");
  }
  if (matrix !== undefined) return yield* readMatrix(instance);
  if (Array.isArray(valuations)) return readRows(instance, valuations);
  if (kindOf(valuations) !== "Object") mismatch("valuations", valuations, "a list of rows, or an object of named rows");
  return yield* readNamedRows(instance, heldValues);
}

export function isValues(values: unknown): values is Values {
  const kind = kindOf(values);
  return kind === "Int32Array" || kind === "Float64Array";
}

export function readRow(row: unknown, place: string): ArrayLike<unknown> {
  if (!Array.isArray(row) && !(ArrayBuffer.isView(row) && "length" in row)) mismatch(place, row, "a list of numbers");
  return row as ArrayLike<unknown>;
}

function* readMatrix(instance: Fields): Steps<Table> {
  const matrix = readFields(instance.matrix, "matrix", ["values", "agents", "items", "layout"]);
  const agents = requireAgents(readNames(instance.agents, "agent", readCount(matrix.agents, "matrix.agents")));
  const items = readNames(instance.items, "item", readCount(matrix.items, "matrix.items"));
  const byAgent = readChoice(matrix.layout, "matrix.layout", ["item-major", "agent-major"]) === "agent-major";
  const { values } = matrix;
  // JSON has no typed arrays, so a plain list is welcome too.
  if (!isValues(values) && !Array.isArray(values)) mismatch("matrix.values", values, "an Int32Array or a Float64Array");
  const needed = agents.count * items.count;
  if (values.length !== needed) {
    const shape = `${counted(agents.count, "agent")} × ${counted(items.count, "item")}`;
    refuse(
      "invalid_instance",
      `matrix.values has ${counted(values.length, "value")}, but ${shape} need ${grouped(needed)}.`,
    );
  }
  if (!Array.isArray(values)) return flatTable(agents, items, values, byAgent);
  const typed = temporary(new Float64Array(needed));
  yield* inRanges(needed, 1, (from, to) => {
    for (let at = from; at < to; at++) {
      if (typeof values[at] !== "number") refuseValue(values[at], `matrix.values[${at}]`);
      typed[at] = values[at];
    }
  });
  return flatTable(agents, items, typed, byAgent);
}

function readRows(instance: Fields, rows: unknown[]): Table {
  const agents = requireAgents(readNames(instance.agents, "agent", rows.length));
  const { length } = readRow(rows[0], "valuations[0]");
  for (let agent = 1; agent < rows.length; agent++) {
    const row = readRow(rows[agent], `valuations[${agent}]`);
    if (row.length !== length) {
      refuse(
        "invalid_instance",
        `valuations[${agent}] (${agents.label(agent)}) has ${counted(row.length, "value")}, but valuations[0] has ${length}. Give every agent a value for every item.`,
      );
    }
  }
  return rowTable(agents, readNames(instance.items, "item", length), rows as ArrayLike<unknown>[]);
}

function* readNamedRows(instance: Fields, heldValues: number): Steps<Table> {
  const rows = readEntries(instance.valuations, "valuations").map(([name, row, place]) => ({
    name,
    place,
    cells: readObject(row, place),
  }));
  const agents = requireAgents(
    namesOr(
      instance.agents,
      "agent",
      rows.map(({ name }) => name),
    ),
  );
  const mentioned = new Set<string>();
  for (const { cells } of instance.items === undefined ? rows : []) {
    const keys = Object.keys(cells);
    for (const key of keys) mentioned.add(key);
    yield keys.length;
  }
  const items = namesOr(instance.items, "item", [...mentioned]);
  requireAtMost(agents.count * items.count, heldValues, "values (agents × items)", "Pass them as a matrix.");

  // Agent by agent, so that no one step touches all the memory.
  const values = temporary(new Float64Array(agents.count * items.count));
  for (const { name, place, cells } of rows) {
    const agent = agents.find(name, "valuations");
    const keys = Object.keys(cells);
    for (const key of keys) {
      const item = items.find(key, place);
      const value = cells[key];
      if (!isValue(value)) refuseValue(value, cellPlace(agents, agent, items.label(item)));
      values[agent * items.count + item] = value;
    }
    yield keys.length;
  }
  return flatTable(agents, items, values, true);
}

function namesOr(given: unknown, noun: Noun, mentioned: string[]): Names {
  const list = given === undefined ? mentioned : (readList(given, `${noun}s`) as string[]);
  return new Names(noun, list.length, list);
}
