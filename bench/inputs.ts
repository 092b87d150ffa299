import type { Instance } from "../sdk/index.js";

/** Seeded numbers in [0, 1), by xorshift. */
export function random(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (Math.imul(state, 0x2c1b3c6d) >>> 0) / 2 ** 32;
  };
}

/** An agent's value for an item. `common` is drawn once for each item, `own` for each value; `progress` runs from 0 to 1. */
type Rule = (own: number, common: number, progress: number) => number;

const RULES = {
  uniform: (own) => 1000 * own,
  correlated: (own, common) => 800 * common + 200 * own,
  identical: (_, common) => 1000 * common,
  /** One value in twenty is above 0. */
  sparse: (own) => (own < 0.05 ? 1 + 19_980 * own : 0),
  /** Each item is wanted by a different half and soon outweighs all before it, so that envy never settles. */
  rotating: (own, _, progress) => (own < 0.5 ? 2 ** (20 * progress) : 0),
} satisfies Record<string, Rule>;

export type Kind = keyof typeof RULES;
export const KINDS = Object.keys(RULES) as Kind[];

/** Whole numbers, item-major. */
export function generate(kind: Kind, agents: number, items: number, seed = 1): Int32Array {
  const next = random(seed);
  const rule: Rule = RULES[kind];
  const values = new Int32Array(agents * items);
  for (let item = 0, at = 0; item < items; item++) {
    const common = next();
    for (let agent = 0; agent < agents; agent++) values[at++] = rule(next(), common, item / items);
  }
  return values;
}

export function itemMajor(values: Int32Array | Float64Array, agents: number): Instance {
  return { matrix: { values, agents, items: values.length / agents, layout: "item-major" } };
}

export function rowsOf(values: Int32Array | Float64Array, agents: number): number[][] {
  const items = values.length / agents;
  return Array.from({ length: agents }, (_, agent) =>
    Array.from({ length: items }, (_, item) => values[item * agents + agent]),
  );
}

/** The ways in which the same preferences can arrive. */
export const FORMS = {
  "i32, item-major": itemMajor,
  "i32, agent-major": (values, agents) => {
    const items = values.length / agents;
    const turned = values.map((_, at) => values[(at % items) * agents + Math.floor(at / items)]);
    return { matrix: { values: turned, agents, items, layout: "agent-major" } };
  },
  "i32, values to a million": (values, agents) =>
    itemMajor(
      values.map((value) => value * 1000),
      agents,
    ),
  "f64, two decimals": (values, agents) =>
    itemMajor(
      new Float64Array(values).map((value) => value / 100),
      agents,
    ),
  "f64, any double": (values, agents) =>
    itemMajor(
      new Float64Array(values).map((value) => value / 3),
      agents,
    ),
  "plain arrays": (values, agents) => ({ valuations: rowsOf(values, agents) }),
} satisfies Record<string, (values: Int32Array, agents: number) => Instance>;

export type Form = keyof typeof FORMS;
