import type { Allocation } from "../../assembly/search/allocation.js";
import { NONE } from "../../assembly/search/arithmetic.js";
import { BundleValues } from "../../assembly/search/bundle-values.js";
import { type Appraisal, appraise, type Valuation } from "../valuations/valuation.js";

/** The search's views for goods whose values are not a sum. The valuation must answer at once. */
export class AppraisedValues extends BundleValues {
  /** Row → its bundle. */
  private readonly bundles = new Map<number, Appraisal>();

  /** One answer costs `effort` operations. */
  constructor(
    allocation: Allocation,
    private readonly valuation: Valuation,
    private readonly effort: number,
  ) {
    super(allocation, true, 0);
    this.isAdditive = false;
    this.bundles.set(0, valuation.open());
  }

  /** An estimate where a unit is both lost and taken. The search looks again before a move stays. */
  override ownAfter(agent: number, lost: number, taken: number): number {
    const { itemOf } = this.allocation;
    const bundle = this.bundles.get(this.rows[agent]) as Appraisal;
    const rest = lost === NONE ? this.own[agent] : (bundle.without(agent, itemOf[lost]) as number);
    this.allocation.work += 2 * this.effort;
    if (taken === NONE) return rest;
    const more = bundle.with(agent, itemOf[taken]) as number;
    return lost === NONE ? more : Math.min(more, rest + this.allocation.value(agent, taken));
  }

  protected override appraise(agent: number): void {
    const { allocation, whole, withoutBestGood } = this;
    const items: number[] = [];
    for (let unit = allocation.heads[agent]; items.length < allocation.sizes[agent]; unit = allocation.next[unit])
      items.push(allocation.itemOf[unit]);
    const bundle = appraise(this.valuation, items);
    const row = this.rows[agent];
    this.bundles.set(row, bundle);
    for (let viewer = 0; viewer < allocation.agents; viewer++) {
      whole[row + viewer] = withoutBestGood[row + viewer] = bundle.value(viewer) as number;
      for (const item of items)
        withoutBestGood[row + viewer] = Math.min(withoutBestGood[row + viewer], bundle.without(viewer, item) as number);
    }
    this.own[agent] = this.ownWithoutWorstChore[agent] = whole[row + agent];
    allocation.work += this.effort * (items.length + 2) * (allocation.agents + 2);
  }
}
