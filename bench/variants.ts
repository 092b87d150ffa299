// Instances of every kind that the product takes, made from the same tables at any size.

import type { Instance, Options } from "../sdk/index.js";
import { generate, itemMajor, type Kind } from "./inputs.js";

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
const byAgent = <T>(agents: number, entry: (agent: number) => T): Record<number, T> =>
  Object.fromEntries(range(agents).map((agent) => [agent, entry(agent)]));

/** The whole numbers below `count`, cut into runs of nearly equal length. */
const cut = (count: number, parts: number): number[][] =>
  range(parts).map((part) => range(count).filter((index) => Math.floor((index * parts) / count) === part));

interface Variant {
  /** Subtracted from values of 0 to 999. */
  shift?: number;
  goal?: Options["goal"];
  fields?(agents: number, items: number): Instance;
}

const weights = (agents: number): Instance => ({ weights: byAgent(agents, (agent) => 1 + (agent % 3)) });

const forbidden = (agents: number, items: number): Instance => ({
  forbidden: byAgent(agents, (agent) => range(items).filter((item) => item % 10 === agent % 10)),
});

export const VARIANTS = {
  Goods: {},
  "Goods, goal `envy-free`": { goal: "envy-free" },
  "Goods, goal `total`": { goal: "total" },
  Chores: { shift: 1000 },
  "Goods and chores": { shift: 500 },
  "Goods in 10 capped categories": {
    fields: (agents, items) => ({
      categories: Object.fromEntries(
        cut(items, 10).map((list, index) => [`c${index}`, { items: list, cap: Math.ceil(list.length / agents) }]),
      ),
    }),
  },
  "A tenth of the pairs forbidden": { fields: forbidden },
  "Two seats an item, and loads": {
    fields: (agents, items) => ({ seats: { min: 2, max: 2 }, loads: { max: 1 + Math.ceil((2 * items) / agents) } }),
  },
  "Weights of 1, 2 and 3": { fields: weights },
  "Chores with weights": { shift: 1000, fields: weights },
  Cash: { fields: () => ({ cash: 0 }) },
  "Cash with weights": { fields: (agents) => ({ ...weights(agents), cash: 0 }) },
  "Budgets and synergies": {
    fields: (agents, items) => ({
      budgets: byAgent(agents, () => Math.round((600 * items) / agents)),
      synergies: range(agents).map((agent) => ({ agent, items: [agent % items, (agent + 1) % items], bonus: 500 })),
    }),
  },
  Groups: {
    fields: (agents) => {
      const groups = cut(agents, Math.min(10, Math.ceil(agents / 2)));
      return { groups: Object.fromEntries(groups.map((members, group) => [`g${group}`, members])) };
    },
  },
} satisfies Record<string, Variant>;

export type VariantName = keyof typeof VARIANTS;

export function variantOf(name: VariantName, kind: Kind, agents: number, items: number, seed = 1): [Instance, Options] {
  const { shift = 0, goal, fields }: Variant = VARIANTS[name];
  const values = generate(kind, agents, items, seed).map((value) => value - shift);
  return [{ ...itemMajor(values, agents), ...fields?.(agents, items) }, goal ? { goal } : {}];
}
