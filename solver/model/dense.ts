import { refuse } from "./errors.js";
import { limits, requireAtMost } from "./limits.js";
import { measure } from "./measure.js";
import { type Phrase, say, setting } from "./message.js";
import type { Problem } from "./problem.js";
import type { Scale } from "./scale.js";
import { cellPlace } from "./table.js";
import { temporary } from "./temporary.js";
import type { Units } from "./units.js";

/** The whole table, scaled, for the procedures that look at values in any order. */
export class Dense {
  /** Here "items" are units. */
  readonly items: number;
  private byUnit?: Float64Array;

  constructor(
    readonly agents: number,
    readonly units: Units,
    /** An agent's value for an item is at `item * agents + agent`. */
    readonly byItem: Float64Array,
    readonly scale: Scale,
    readonly hasChores: boolean,
  ) {
    this.items = units.count;
  }

  /** The same with a row for each unit. */
  get values(): Float64Array {
    const { agents: n, units, byItem } = this;
    if (!units.hasCopies || this.byUnit) return this.byUnit ?? byItem;
    const values = temporary(new Float64Array(n * units.count));
    for (let unit = 0; unit < units.count; unit++)
      values.set(byItem.subarray(units.itemOf(unit) * n, (units.itemOf(unit) + 1) * n), unit * n);
    this.byUnit = values;
    return values;
  }

  /** The same items with other values. */
  revalued(byItem: Float64Array, agents: number = this.agents): Dense {
    return new Dense(agents, this.units, byItem, this.scale, this.hasChores);
  }
}

/** `goodsOnly` names the feature or method, if any, that rules out negative values. */
export function densify(problem: Problem, goodsOnly?: Phrase): Dense {
  const { agents, items, units, rules } = problem;
  const n = agents.count;
  const size = n * (rules.seats ? items.count : units.count);
  requireAtMost(size, limits.heldValues, "values (agents × items)", say`Use ${setting("method", "market")}.`);
  const table = temporary(new Float64Array(n * items.count));
  const { scale, firstChore } = measure(problem.table, (item) => units.copiesOf(item), table);
  if (firstChore !== undefined && goodsOnly) refuseChore(problem, firstChore, goodsOnly);
  for (const { bonus } of problem.synergies) scale.fit(Float64Array.of(bonus), 0, 1);
  for (const budget of problem.budgets.values()) scale.fit(Float64Array.of(budget), 0, 1, 0);
  if (!scale.exact) scale.factor = 1;
  scale.applyToAll(table);
  return new Dense(n, units, table, scale, firstChore !== undefined);
}

/** Names the first agent to whom an item is a chore, and the feature or method that rules chores out. */
export function refuseChore({ agents, items, table }: Problem, item: number, goodsOnly: Phrase): never {
  let agent = 0;
  while (table.at(agent, item) >= 0) agent++;
  const place = cellPlace(agents, agent, items.label(item));
  const remedy = typeof goodsOnly === "string" ? `Leave ${goodsOnly} out.` : say`Use ${setting("method", "auto")}.`;
  refuse("unsupported", say`${place} is negative, but no procedure takes chores together with ${goodsOnly}. ${remedy}`);
}
