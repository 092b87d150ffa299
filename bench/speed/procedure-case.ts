import { allocate, type Instance, type Options } from "../../sdk/index.js";
import { generate, itemMajor } from "../inputs.js";
import { type Pace, race, type Timing } from "../race.js";

const range = (count: number, from = 0): number[] => Array.from({ length: count }, (_, index) => from + index);
const byAgent = <T>(agents: number, entry: (agent: number) => T): Record<number, T> =>
  Object.fromEntries(range(agents).map((agent) => [agent, entry(agent)]));

interface Procedure {
  agents: number;
  items: number;
  /** Subtracted from values of 0 to 999. */
  shift?: number;
  options?: Options;
  extra?(agents: number, items: number): Instance;
}

const tenCategories = (agents: number, items: number): Instance => ({
  categories: Object.fromEntries(
    range(10).map((index) => [
      `c${index}`,
      { items: range(items / 10, (index * items) / 10), cap: Math.ceil(items / 10 / agents) },
    ]),
  ),
});

const base = { agents: 200, items: 5_000 };
const classic = { ...base, options: { method: "classic" } } as const;

export const PROCEDURES: Record<string, Procedure> = {
  "Goods in 10 capped categories": { ...classic, extra: tenCategories },
  "The same, `auto`": { ...base, extra: tenCategories },
  Chores: { ...classic, shift: 1000 },
  "Chores, `auto`": { ...base, shift: 1000 },
  "Goods and chores": { ...classic, shift: 500 },
  "A tenth of the pairs forbidden": {
    ...classic,
    extra: (agents, items) => ({
      forbidden: byAgent(agents, (agent) => range(items / 10).map((index) => 10 * index + (agent % 10))),
    }),
  },
  "Budgets and synergies": {
    ...classic,
    extra: (agents, items) => ({
      budgets: byAgent(agents, () => (600 * items) / agents),
      synergies: range(agents).map((agent) => ({ agent, items: [agent, agent + agents], bonus: 500 })),
    }),
  },
  "`draft`": { ...base, options: { method: "draft" } },
  "10 groups of 100": {
    agents: 1_000,
    items: 1_000,
    extra: () => ({ groups: Object.fromEntries(range(10).map((group) => [`g${group}`, range(100, 100 * group)])) }),
  },
};

/** Races `classic` on plain goods against the procedure, at the same size and with ten times the items. */
export function runProcedure({
  name,
  tenfold,
  ...pace
}: Pace & { name: string; tenfold: boolean }): Record<string, Timing> {
  const { agents, items, shift = 0, options, extra } = PROCEDURES[name];
  const solver = (count: number): (() => void) => {
    const values = generate("uniform", agents, count).map((value) => value - shift);
    const instance = { ...itemMajor(values, agents), ...extra?.(agents, count) };
    return () => {
      const { ef1, complete, feasible } = allocate(instance, options).fairness;
      if (!(ef1 && complete && feasible)) throw new Error(`${name} gave a wrong result.`);
    };
  };
  const plain = itemMajor(generate("uniform", agents, items), agents);
  return race(
    {
      classic: () => allocate(plain, classic.options),
      base: solver(items),
      ...(tenfold && { tenfold: solver(10 * items) }),
    },
    pace,
  );
}
