import { listed, mismatch, quote, refuse } from "../../sdk/internal.js";

export type Query = Record<string, string | undefined>;

/** The options that a body of any type takes. */
export const OPTION_PARAMETERS = ["method", "goal", "seed", "moves", "engine", "trace"];

/** Refuses a parameter that is unknown here, or given twice without being `repeatable`. */
export function readQuery({ url }: Request, known: string[], repeatable: string[] = []): Query {
  const query: Query = {};
  for (const [name, value] of new URL(url).searchParams) {
    if (!known.includes(name)) {
      const rule = known.length > 0 ? `This request takes ${listed(known)}.` : "This request takes none.";
      refuse("unknown_field", `The query has an unknown parameter ${quote(name)}. ${rule}`);
    }
    if (name in query && !repeatable.includes(name))
      refuse("invalid_option", `The query has ${name} twice. Give it once.`);
    query[name] = value;
  }
  return query;
}

export function readWhole(text: string | undefined, place: string): number {
  if (!/^\d{1,15}$/.test(text ?? "")) mismatch(place, text, "a whole number", "invalid_option");
  return Number(text);
}

/** The SDK's options among the parameters, for `readPlan` to check. `moves`, `trace` and `order` are spelled as in JSON. */
export function optionsIn({ method, goal, seed, moves, engine, trace, order }: Query): Record<string, unknown> {
  const options = {
    method,
    goal,
    seed,
    moves: fromJson(moves),
    engine,
    trace: fromJson(trace),
    order: fromJson(order),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Text that is not JSON stays text, for its reader to refuse. */
export function fromJson(text: string | undefined): unknown {
  try {
    return text && JSON.parse(text);
  } catch {
    return text;
  }
}
