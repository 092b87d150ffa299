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
type Rule = (own: number, common: number, progress: number, agent: number) => number;

const TOPICS = 10;
const isOwnTopic = (progress: number, agent: number): boolean => Math.floor(TOPICS * progress) === agent % TOPICS;

const RULES = {
  uniform: (own) => 1000 * own,
  correlated: (own, common) => 800 * common + 200 * own,
  identical: (_, common) => 1000 * common,
  /** One value in twenty is above 0. */
  sparse: (own) => (own < 0.05 ? 1 + 19_980 * own : 0),
  /** Each item is wanted by a different half and soon outweighs all before it, so that envy never settles. */
  rotating: (own, _, progress) => (own < 0.5 ? 2 ** (20 * progress) : 0),
  /** Items are sorted by topic, and each agent cares for one. */
  topics: (own, _, progress, agent) => (isOwnTopic(progress, agent) ? 500 + 500 * own : 50 * own),
  /** One value in fifty is above 0. */
  "very sparse": (own) => (own < 0.02 ? 1 + 49_950 * own : 0),
  /** Agents score out of 10, 100, 1,000 or 10,000. */
  scaled: (own, _, __, agent) => 10 ** (1 + (agent % 4)) * own,
  /** Popularity falls with the item's number, to a hundredth. */
  falling: (own, _, progress) => (10_000 * own) / (1 + 99 * progress),
  /** Chores sorted by topic, which are light only in the agent's own. */
  "topic chores": (own, _, progress, agent) => (isOwnTopic(progress, agent) ? -10 - 40 * own : -500 - 500 * own),
} satisfies Record<string, Rule>;

export type Kind = keyof typeof RULES;

/** The kinds on which speed is measured, and those on which Nash welfare is. */
export const KINDS: Kind[] = ["uniform", "correlated", "identical", "sparse", "rotating", "topics"];
export const QUALITY_KINDS: Kind[] = ["uniform", "correlated", "sparse", "very sparse", "scaled", "falling", "topics"];

/** Whole numbers, item-major. */
export function generate(kind: Kind, agents: number, items: number, seed = 1): Int32Array {
  const next = random(seed);
  const rule: Rule = RULES[kind];
  const values = new Int32Array(agents * items);
  for (let item = 0, at = 0; item < items; item++) {
    const common = next();
    for (let agent = 0; agent < agents; agent++) values[at++] = rule(next(), common, item / items, agent);
  }
  return values;
}

/**
 * Papers, which are the agents, each need 3 reviewers, who take at most 6. Both have a main and a second topic out of
 * 30, whose popularity differs between the two sides. Affinities run from 0 to 1, to four decimals, and rise with the
 * topics shared and the reviewer's standing. Each paper is in conflict with up to 5 reviewers.
 */
export function conference(papers: number, reviewers: number, seed = 1): Instance {
  const next = random(seed);
  const topicsOf = (skew: number): number[] => [Math.floor(30 * next() ** skew), Math.floor(30 * next())];
  const subjects = Array.from({ length: papers }, () => topicsOf(2));
  const values = new Float64Array(papers * reviewers);
  for (let reviewer = 0, at = 0; reviewer < reviewers; reviewer++) {
    const [field, sideline] = topicsOf(1.5);
    const standing = 0.6 + 0.4 * next();
    for (const [main, second] of subjects) {
      const shared =
        main === field ? 0.6 : main === sideline || second === field ? 0.35 : second === sideline ? 0.2 : 0;
      values[at++] = Math.round(10_000 * standing * (shared + (0.15 + shared / 3) * next())) / 10_000;
    }
  }
  const conflicts = (): number[] => [...new Set(Array.from({ length: 5 }, () => Math.floor(next() * reviewers)))];
  return {
    ...itemMajor(values, papers),
    loads: { min: 3, max: 3 },
    seats: { max: 6 },
    forbidden: Object.fromEntries(subjects.map((_, paper) => [paper, conflicts()])),
  };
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
