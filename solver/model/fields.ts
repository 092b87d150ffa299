// Readers for the shapes that callers pass. `place` is how a message names the thing, such as `categories["art"].cap`.

import { type ErrorCode, refuse } from "./errors.js";
import { limits } from "./limits.js";
import { type Phrase, say } from "./message.js";
import { listed, quote } from "./wording.js";

export type Fields = Record<string, unknown>;

export function mismatch(place: Phrase, got: unknown, expected: string, code: ErrorCode = "invalid_instance"): never {
  refuse(code, say`${place} is ${got === undefined ? "missing" : quote(got)}, but must be ${expected}.`);
}

/** The name of a value's built-in type, such as "Int32Array". Unlike `instanceof`, it works across frames. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function readObject(value: unknown, place: Phrase, code?: ErrorCode): Fields {
  if (kindOf(value) !== "Object") mismatch(place, value, "a plain object", code);
  return value as Fields;
}

/** An object with no fields but `known`. */
export function readFields(value: unknown, place: string, known: readonly string[], code?: ErrorCode): Fields {
  const fields = readObject(value, place, code);
  for (const key of Object.keys(fields)) {
    if (!known.includes(key) && fields[key] !== undefined) {
      refuse(
        "unknown_field",
        `${place} has an unknown field ${quote(key)}. Its fields are ${listed(known, Infinity)}.`,
      );
    }
  }
  return fields;
}

/** The entries of an optional object, each with its place. */
export function readEntries(value: unknown, place: string): [key: string, value: unknown, place: string][] {
  if (value === undefined) return [];
  return Object.entries(readObject(value, place)).map(([key, entry]) => [key, entry, `${place}[${quote(key)}]`]);
}

export function readList(value: unknown, place: Phrase, code?: ErrorCode): unknown[] {
  if (!Array.isArray(value)) mismatch(place, value, "a list", code);
  return value;
}

export function readCount(value: unknown, place: string): number {
  if (!Number.isInteger(value) || (value as number) < 0) mismatch(place, value, "a whole number, 0 or more");
  return value as number;
}

export function readNumber(value: unknown, place: Phrase, code: ErrorCode = "invalid_value"): number {
  if (!Number.isFinite(value)) mismatch(place, value, "a finite number", code);
  if (Math.abs(value as number) > limits.magnitude) mismatch(place, value, `within ±${limits.magnitude}`, code);
  return (value as number) + 0;
}

export function readAmount(value: unknown, place: string): number {
  if (!Number.isFinite(value) || (value as number) < 0)
    mismatch(place, value, "a finite number, 0 or more", "invalid_value");
  return readNumber(value, place);
}

export function readChoice<T>(value: unknown, place: Phrase, choices: readonly T[], code?: ErrorCode): T {
  if (!choices.includes(value as T)) mismatch(place, value, `one of ${choices.map(quote).join(", ")}`, code);
  return value as T;
}
