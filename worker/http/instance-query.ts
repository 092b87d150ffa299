// What a query adds to the instance in the body, since a table has no place for most rules.

import { type Fields, instanceFields, kindOf, MEANINGS, mismatch, readChoice, readFields } from "../../sdk/internal.js";
import { fromJson, type Query, readWhole } from "./query.js";

const RANGE_ENDS = {
  minLoad: ["loads", "min"],
  maxLoad: ["loads", "max"],
  minSeats: ["seats", "min"],
  maxSeats: ["seats", "max"],
};

export const INSTANCE_PARAMETERS = ["meaning", ...Object.keys(RANGE_ENDS), "cash", "rules"];

const RULE_FIELDS = instanceFields().filter((field) => !["agents", "items", "valuations", "matrix"].includes(field));

/** The fields that the query sets. `rules` holds any of them as JSON, and the other parameters overrule it. */
export function fieldsIn(query: Query): Fields {
  const fields: Fields = {};
  if (query.meaning !== undefined) fields.meaning = readChoice(query.meaning, "meaning", MEANINGS, "invalid_option");
  for (const [name, [field, end]] of Object.entries(RANGE_ENDS)) {
    if (query[name] !== undefined)
      fields[field] = { ...(fields[field] as Fields), [end]: readWhole(query[name], name) };
  }
  if (query.cash !== undefined) {
    if (!/^-?\d{1,15}(\.\d+)?$/.test(query.cash))
      mismatch("cash", query.cash, "an amount such as 0 or -2400.50", "invalid_option");
    fields.cash = Number(query.cash);
  }
  if (query.rules === undefined) return fields;
  return merged(readFields(fromJson(query.rules), "rules", RULE_FIELDS, "invalid_option"), fields) as Fields;
}

/** Objects are merged, so that `maxLoad` keeps the loads that a table gives single agents. What is not one is replaced. */
function merged(base: unknown, over: unknown): unknown {
  if (kindOf(base) !== "Object" || kindOf(over) !== "Object") return over;
  const entries = new Map(Object.entries(base as Fields));
  for (const [key, value] of Object.entries(over as Fields)) entries.set(key, merged(entries.get(key), value));
  return Object.fromEntries(entries);
}

/** A body that is no instance is left as it is, to be refused in its own words. */
export function withFields(instance: unknown, fields: Fields): unknown {
  return kindOf(instance) === "Object" ? merged(instance, fields) : instance;
}
