// One agent's values. A fault here is told to that agent alone, so the message may quote them.

import { counted, mismatch, quote, readFields, readObject, readRoster, refuse } from "../../sdk/internal.js";
import { choicesDue, roomLimits, type Setup, spendsAll, type Values } from "./contract.js";
import type { Answer } from "./store.js";

/** `seen` is the answer that this key can read. A sealed one is not compared, or it could be guessed at. */
export function readAnswer(content: unknown, setup: Setup, agent: number, seen?: Answer): Answer {
  const { values, replaces } = readFields(content, "The body", ["values", "replaces"], "invalid_request");
  const answer = readValues(values, setup);
  const { agents, items } = setup.instance;
  const { due, open } = choicesDue(setup, agents[agent]);
  const ranked = open.filter((item) => answer.row[item] > 0).length;
  if (ranked < due) refuse("invalid_value", `The values rank ${counted(ranked, "item")}. Rank at least ${due}.`);
  if (replaces === undefined || !seen) return answer;
  // An answer that is sent again, because its reply was lost, overwrites nothing.
  const known = [
    answer.row,
    replaces && (Array.isArray(replaces) ? replaces : inItemOrder(replaces, items, "replaces")),
  ];
  if (known.some((row) => String(row) === String(seen.row))) return answer;
  refuse("answer_conflict", "Another answer has been sent with this key meanwhile. Look at it, then send yours again.");
}

function readValues(values: unknown, setup: Setup): Answer {
  const { items } = setup.instance;
  const byName = !Array.isArray(values);
  const given = byName ? inItemOrder(values, items) : values;
  if (given.length !== items.length) {
    const fault = `values has ${counted(given.length, "number")}, but the room has ${counted(items.length, "item")}.`;
    refuse("invalid_value", `${fault} Give one for each.`);
  }
  const [expected, fits] = rangeOf(setup);
  const row = given.map((value, item) =>
    typeof value === "number" && fits(value)
      ? value
      : mismatch(`The value for ${quote(items[item])}`, value, expected, "invalid_value"),
  );
  const sum = row.reduce((total, value) => total + value, 0);
  if (setup.points !== undefined && !spendsAll(sum, setup.points))
    refuse("invalid_value", `The values sum to ${sum}, but everybody spreads exactly ${setup.points} points.`);
  return { row, byName };
}

export function asSent({ row, byName }: Answer, items: string[]): Values {
  return byName ? Object.fromEntries(items.map((item, at) => [item, row[at]])) : row;
}

function inItemOrder(values: unknown, items: string[], place = "values"): unknown[] {
  if (typeof values !== "object" || values === null)
    mismatch(place, values, "a number for each item, in a list or by name", "invalid_value");
  const names = readRoster(items, "item");
  const row: unknown[] = items.map(() => 0);
  for (const [name, value] of Object.entries(readObject(values, place))) row[names.find(name, place)] = value;
  return row;
}

function rangeOf({ instance, points, scale }: Setup): [expected: string, fits: (value: number) => boolean] {
  const { magnitude } = roomLimits;
  const wholeUpTo = (most: number) => (value: number) => Number.isInteger(value) && value >= 0 && value <= most;
  const { length } = instance.items;
  if (instance.meaning === "rank") return [`a rank from 1 to ${length}, or 0 for none`, wholeUpTo(length)];
  if (scale) return [`a whole number from 0 to ${scale.length - 1}`, wholeUpTo(scale.length - 1)];
  if (points !== undefined || instance.meaning === "cost")
    return ["a number from 0 to a trillion", (value) => value >= 0 && value <= magnitude];
  return ["a number, no more than a trillion in size", (value) => Math.abs(value) <= magnitude];
}
