import { NONE } from "../../assembly/search/arithmetic.js";
import type { Division } from "../../assembly/search/division.js";
import { Views } from "../../assembly/search/views.js";
import { type Appraisal, appraise, type Valuation } from "../valuations/valuation.js";

/** The search's views for goods whose values are not a sum. The valuation must answer at once. */
export class AppraisedViews extends Views {
  /** Row → its bundle. */
  private readonly bundles = new Map<number, Appraisal>();

  /** One answer costs `effort` operations. */
  constructor(
    division: Division,
    private readonly valuation: Valuation,
    private readonly effort: number,
  ) {
    super(division, true, 0);
    this.adds = false;
    this.bundles.set(0, valuation.open());
  }

  /** An estimate where a unit is both lost and taken. The search looks again before a move stays. */
  override ownAfter(agent: number, lost: number, taken: number): number {
    const { itemOf } = this.division;
    const bundle = this.bundles.get(this.rows[agent]) as Appraisal;
    const rest = lost === NONE ? this.own[agent] : (bundle.without(agent, itemOf[lost]) as number);
    this.division.work += 2 * this.effort;
    if (taken === NONE) return rest;
    const more = bundle.with(agent, itemOf[taken]) as number;
    return lost === NONE ? more : Math.min(more, rest + this.division.value(agent, taken));
  }

  protected override appraise(agent: number): void {
    const { division, whole, less } = this;
    const items: number[] = [];
    for (let unit = division.heads[agent]; items.length < division.sizes[agent]; unit = division.next[unit])
      items.push(division.itemOf[unit]);
    const bundle = appraise(this.valuation, items);
    const row = this.rows[agent];
    this.bundles.set(row, bundle);
    for (let viewer = 0; viewer < division.agents; viewer++) {
      whole[row + viewer] = less[row + viewer] = bundle.value(viewer) as number;
      for (const item of items)
        less[row + viewer] = Math.min(less[row + viewer], bundle.without(viewer, item) as number);
    }
    this.own[agent] = this.relieved[agent] = whole[row + agent];
    division.work += this.effort * (items.length + 2) * (division.agents + 2);
  }
}
