import type { EnvyGraph } from "../engine/graph.js";
import type { Units } from "../model/units.js";
import { type Appraisal, type Asking, appraise, type Valuation } from "../valuations/valuation.js";

/** Past this size a tolerance could hide a difference of 1, which the audit of whole answers would not forgive. */
const LARGE = 1e11;

/** The bundles of a graph whose valuation is not a sum, so that a row is replaced instead of added to. */
export class Appraised<Bundle extends Appraisal> {
  private readonly bundles: Bundle[];
  private readonly row: Float64Array;

  constructor(
    private readonly graph: EnvyGraph,
    private readonly valuation: Valuation<Bundle>,
    private readonly units: Units,
  ) {
    this.bundles = Array.from({ length: graph.agents }, valuation.open);
    this.row = new Float64Array(graph.agents);
  }

  of(agent: number): Bundle {
    return this.bundles[this.graph.bundleOf(agent)];
  }

  *give(agent: number, unit: number): Asking<void> {
    const { graph, row } = this;
    const bundle = this.of(agent);
    bundle.add(this.units.itemOf(unit));
    for (let viewer = 0; viewer < graph.agents; viewer++) row[viewer] = yield bundle.value(viewer);
    if (graph.ledger.tolerance && !this.valuation.rounds && row.some((value) => Math.abs(value) > LARGE)) {
      graph.ledger.tolerance = 0;
      graph.ledger.restart();
    }
    const slot = graph.load(row, 0, unit);
    graph.ledger.clear(agent);
    graph.give(agent, slot);
  }
}

/**
 * Lipton et al. (2004) for any monotone valuation, and Bhaskar, Sricharan and Vaish (2021) for doubly monotone ones:
 * goods go to the unenvied, and then chores to the unenvious. EF1 after every item.
 */
export function* monotone(graph: EnvyGraph, valuation: Valuation, units: Units, order: number[]): Asking<void> {
  const bundles = new Appraised(graph, valuation, units);
  const { isChore } = valuation;
  const everybody = Array.from({ length: graph.agents }, (_, agent) => agent);
  const chores: number[] = [];
  for (const unit of order) {
    const isGood = (agent: number): boolean => !isChore?.(agent, units.itemOf(unit));
    if (!everybody.some(isGood)) chores.push(unit);
    else yield* bundles.give(isChore ? graph.ensureUnenviedAmong(isGood) : graph.ensureUnenvied(), unit);
  }
  for (const unit of chores) yield* bundles.give(graph.ensureUnenvious(), unit);
  if (!isChore) graph.removeCycles();
}

/** The same for goods, but each goes to the unenvied agent whose value it raises by the largest share. */
export function* monotoneByGain(graph: EnvyGraph, valuation: Valuation, units: Units): Asking<void> {
  const bundles = new Appraised(graph, valuation, units);
  const order = units.all();
  const everything = appraise(
    valuation,
    order.map((unit) => units.itemOf(unit)),
  );
  for (const unit of order) {
    let keenest = graph.ensureUnenvied();
    for (let agent = keenest, most = 0; agent < graph.agents; agent++) {
      if (!graph.isUnenvied(agent)) continue;
      const own = yield bundles.of(agent).value(agent);
      const gain = (yield bundles.of(agent).with(agent, units.itemOf(unit))) - own;
      // Agents with nothing come first, and among them the one to whom the item means the most.
      const share = own > 0 ? gain / own : (gain / (yield everything.value(agent))) * 1e100;
      if (share > most) {
        most = share;
        keenest = agent;
      }
    }
    yield* bundles.give(keenest, unit);
  }
  graph.removeCycles();
}
