// The body that creates a room. Its rules are checked by the SDK, in a trial division: see division.ts.

import {
  type Fields,
  mismatch,
  quote,
  readChoice,
  readFields,
  readList,
  readObject,
  readRoster,
  refuse,
  requireAtMost,
} from "../../sdk/internal.js";
import { roomLimits, type Setup, type Terms } from "./contract.js";

export const VALUE_FIELDS = ["valuations", "matrix", "budgets", "synergies"];

const FIELDS = [
  "title",
  "note",
  "job",
  "currency",
  "labels",
  "instance",
  "points",
  "scale",
  "minChoices",
  "method",
  "goal",
];

export function readSetup(content: unknown): Setup {
  const body = readFields(content, "The body", FIELDS, "invalid_request");
  const { title, note, job, currency, labels, points, scale, minChoices, method } = body;
  const instance = readTerms(readObject(body.instance, "instance"));
  if (title !== undefined) readText(title, "title", roomLimits.nameCharacters);
  if (job !== undefined) readText(job, "job", roomLimits.nameCharacters);
  if (note !== undefined) readText(note, "note", roomLimits.noteCharacters);
  if (currency !== undefined) readText(currency, "currency", roomLimits.currencyCharacters);
  const items = readRoster(instance.items, "item");
  for (const [item, label] of Object.entries(readObject(labels ?? {}, "labels"))) {
    items.find(item, "labels");
    readText(label, `labels[${quote(item)}]`, roomLimits.nameCharacters);
  }
  if (method !== undefined) readChoice(method, "method", ["auto", "lottery"], "invalid_option");
  if (minChoices !== undefined) {
    const most = instance.items.length;
    if (instance.meaning !== "rank") refuse("invalid_option", 'The values are not ranks, so leave "minChoices" out.');
    if (typeof minChoices !== "number" || !Number.isInteger(minChoices) || minChoices < 1 || minChoices > most)
      mismatch("minChoices", minChoices, `a whole number from 1 to ${most}`, "invalid_option");
  }
  if (points !== undefined) {
    if (typeof points !== "number" || !(points > 0 && points <= roomLimits.magnitude))
      mismatch("points", points, "a number above 0, and no more than a trillion", "invalid_option");
    requirePlainValues("points", instance);
    if (instance.items.length === 0) refuse("invalid_option", "There are points, but no items to spread them over.");
  }
  if (scale !== undefined) {
    if (points !== undefined) refuse("invalid_option", "A room takes points or a scale, not both. Leave one out.");
    const words = readWords(scale, "scale", roomLimits.scaleWords);
    if (new Set(words).size < Math.max(2, words.length))
      refuse("invalid_option", "The scale needs two or more words, all different.");
    requirePlainValues("scale", instance);
  }
  return { ...body, instance };
}

/** The setup with one more agent, who has the rules that hold for everybody. */
export function withLatecomer(content: unknown, setup: Setup): Setup {
  const fields = ["agent", "weight", "maxSeats", "minLoad"];
  const { agent, weight, maxSeats, minLoad } = readFields(content, "The body", fields, "invalid_request");
  const name = readName(agent, "agent");
  const { agents, weights, seats, loads } = setup.instance;
  if (agents.includes(name)) refuse("duplicate_name", `${quote(name)} is in the room already. Use another name.`);
  // People have answered under these limits, so they may only be eased.
  if (maxSeats !== undefined && !(Number(maxSeats) >= (seats?.max ?? 1)))
    mismatch("maxSeats", maxSeats, `at least the room's ${seats?.max ?? 1}`, "invalid_option");
  if (minLoad !== undefined && !(Number(minLoad) <= (loads?.min ?? 0)))
    mismatch("minLoad", minLoad, `at most the room's ${loads?.min ?? 0}`, "invalid_option");
  const instance = readTerms({
    ...setup.instance,
    agents: [...agents, name],
    ...(weight !== undefined && { weights: { ...weights, [name]: weight } }),
    ...(maxSeats !== undefined && { seats: { ...seats, max: maxSeats } }),
    ...(minLoad !== undefined && { loads: { ...loads, min: minLoad } }),
  });
  const grown = { ...setup, instance };
  const bytes = new TextEncoder().encode(JSON.stringify(grown)).length;
  requireAtMost(bytes, roomLimits.bodyBytes, "bytes of names and rules in a room", "Use a shorter name.");
  return grown;
}

function readTerms(instance: Fields): Terms {
  for (const field of VALUE_FIELDS) {
    if (instance[field] === undefined) continue;
    refuse(
      "invalid_instance",
      `The instance has ${field}, but in a room each agent gives their own values. Leave it out.`,
    );
  }
  if (instance.groups !== undefined)
    refuse(
      "unsupported",
      "A room cannot have groups, since a group's value would show its members' values to each other.",
    );
  readWords(instance.agents, "agents", roomLimits.agents);
  readWords(instance.items, "items", roomLimits.items);
  return instance as unknown as Terms;
}

function requirePlainValues(field: string, { meaning, cash }: Terms): void {
  if (meaning === "rank") refuse("invalid_option", `The values are ranks, so leave ${quote(field)} out.`);
  if (cash !== undefined) refuse("invalid_option", `With cash the values are money, so leave ${quote(field)} out.`);
}

function readWords(value: unknown, place: string, most: number): string[] {
  const list = readList(value, place);
  requireAtMost(list.length, most, `${place === "scale" ? "words of a scale" : place} in a room`, "Use fewer.");
  return list.map((word, at) => readName(word, `${place}[${at}]`));
}

function readName(value: unknown, place: string): string {
  if (value === "") mismatch(place, value, "a name");
  return readText(value, place, roomLimits.nameCharacters);
}

function readText(value: unknown, place: string, most: number): string {
  if (typeof value !== "string") mismatch(place, value, "a string");
  requireAtMost(value.length, most, `characters in ${place}`, "Shorten it.");
  return value;
}
