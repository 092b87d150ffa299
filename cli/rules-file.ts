import type { Instance } from "../sdk/index.js";
import { decode, instanceFields, kindOf, plain, readFields, readJson, refuse, startReading } from "../sdk/internal.js";

/** Any fields of an instance but its values. */
export function readRulesFile(bytes: Uint8Array): Instance {
  const reading = startReading({});
  const known = instanceFields().filter((field) => field !== "valuations" && field !== "matrix");
  return readFields(plain(readJson(decode(bytes, reading), reading)), "The file", known);
}

/** Lists of forbidden pairs, assigned items and synergies add up. Elsewhere `rules` wins, entry by entry. */
export function withRules(instance: Instance, rules: Instance): Instance {
  for (const field of ["agents", "items"] as const)
    if (instance[field] && rules[field] && JSON.stringify(instance[field]) !== JSON.stringify(rules[field]))
      refuse("invalid_instance", `The values name their ${field}, so leave "${field}" out of the rules.`);
  const fields = Object.entries(rules).map(([field, rule]) => [
    field,
    merged(instance[field as keyof Instance], rule, field),
  ]);
  return { ...instance, ...Object.fromEntries(fields) };
}

function merged(earlier: unknown, later: unknown, field: string): unknown {
  if (Array.isArray(earlier) && Array.isArray(later))
    return ["forbidden", "assigned", "synergies"].includes(field) ? [...new Set([...earlier, ...later])] : later;
  if (kindOf(earlier) !== "Object" || kindOf(later) !== "Object") return later;
  const entries = new Map(Object.entries(earlier as object));
  for (const [key, entry] of Object.entries(later as object)) entries.set(key, merged(entries.get(key), entry, field));
  return Object.fromEntries(entries);
}
