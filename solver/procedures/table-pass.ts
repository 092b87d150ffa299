// One pass over a table that can be read at will.

import type { OnItem } from "../engine/graph.js";
import { blockSize } from "../engine/sweep.js";
import type { Engine } from "../model/instance.js";
import { cellPlace, checkItem } from "../model/table.js";
import { type MarketPlan, planMarket, type Supply } from "./market-plan.js";
import { OnePass, type PassMethod } from "./one-pass.js";
import type { Outcome } from "./outcome.js";

export interface TablePassOptions {
  engine: Engine;
  trace?: boolean;
  onItem?: OnItem;
}

/** What a pass is told beforehand: nothing, an order of the units, or a whole plan. */
type Foresight = Partial<Omit<MarketPlan, "order">> & { order?: ArrayLike<number> };

/** Takes in every unit, and hands `use` the run to finish. */
export function withTablePass<T>(
  { table, units }: Supply,
  { engine, trace, onItem }: TablePassOptions,
  method: PassMethod,
  { order, ...plan }: Foresight,
  use: (pass: OnePass) => T,
): T {
  const { agents, items } = table;
  // An item with no copies is never read, but a bad value in it is still a mistake.
  for (let item = 0; units.hasCopies && item < items.count; item++)
    if (units.copiesOf(item) === 0) checkItem(table, item);
  const pass = new OnePass({
    ...plan,
    method,
    engine,
    trace,
    onItem,
    agents: agents.count,
    items: units.count,
    block: blockSize(agents.count, items.count, table.byAgent),
    place: (agent, unit) => cellPlace(agents, agent, items.label(units.itemOf(unit))),
  });
  try {
    if (plan.forecast && table.byAgent) addGathered(pass, { table, units }, order as Int32Array);
    else pass.addAll(table.block, units.count, (unit) => units.itemOf(unit), order);
    return use(pass);
  } finally {
    pass.close();
  }
}

/** For a scattered order, in which a table that lies by agent is slow to read an item at a time. */
function addGathered(pass: OnePass, { table, units }: Supply, order: Int32Array): void {
  const n = table.agents.count;
  const { block } = pass.graph.ledger.shape;
  const values = new Float64Array(block * n);
  for (let first = 0; first < order.length; first += block) {
    const part = order.subarray(first, first + block);
    table.gather(
      part.map((unit) => units.itemOf(unit)),
      values,
    );
    pass.add(values.subarray(0, part.length * n), part);
  }
}

/** The market's plan, without a pause. Each rehearsal counts its items from 0. */
export function planAtOnce(supply: Supply, { engine, onItem }: TablePassOptions): MarketPlan {
  const steps = planMarket(supply, engine);
  for (let values = 0, step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    values += step.value;
    onItem?.(Math.floor(values / supply.table.agents.count) % Math.max(1, supply.units.count));
  }
}

/** Plans the market and runs it. EF1 for any additive values, and with `bounds`. */
export function plannedMarket(supply: Supply, options: TablePassOptions): Outcome & Pick<MarketPlan, "forecast"> {
  const plan = planAtOnce(supply, options);
  return { ...withTablePass(supply, options, "market", plan, (pass) => pass.finish()), forecast: plan.forecast };
}
