import { NONE } from "../../assembly/search/arithmetic.js";
import type { Division } from "../../assembly/search/division.js";
import { Holdable } from "../../assembly/search/holdable.js";
import { Quarrels } from "../../assembly/search/quarrels.js";
import type { Views } from "../../assembly/search/views.js";
import type { Task } from "../search/task.js";
import { Balance } from "./balance.js";

/** Envy that no money can end weighs this much more than money that must change hands. */
const LASTING = 100;

/** Once money must change hands at all, sparing 1 of it is worth giving up this much of the total value, and no more. */
const WORTH_SPARING = 4;

/**
 * The search's judge where there is cash. What is unfair is the envy that no payments can end, and in place of envy it
 * counts the money that must change hands. Both belong to the whole allocation, so all agents share in them.
 */
export class MoneyJudge extends Quarrels {
  private readonly balance: Balance;
  private readonly table: Float64Array;
  /** The envy left and the money moved, in grains: as booked, and after the move being tried. */
  private booked = [0, 0];
  private tried = [0, 0];
  /** No total passes this. */
  private mostTotal = 0;

  constructor(
    { magnitudes: { weights, grains }, dense }: Task,
    division: Division,
    views: Views,
    strictness: Int32Array,
    private readonly sparesMoney: boolean,
  ) {
    super(division, views, new Holdable(division, strictness), 0, true, weights, grains, 0);
    this.balance = new Balance(division.agents, weights);
    for (let row = 0; row < dense.values.length; row += dense.agents)
      this.mostTotal += Math.max(0, ...dense.values.subarray(row, row + dense.agents));
    this.table = new Float64Array(division.agents ** 2);
  }

  override unfairness(): number {
    return this.booked[0];
  }

  override envy(): number {
    return this.booked[1];
  }

  override survey(): void {
    this.listAfter(NONE, NONE);
    this.book();
  }

  override listBefore(): void {}

  override listAfter(_a: number, _b: number): number {
    const { division, views, holdable, table, balance, grains } = this;
    const n = division.agents;
    for (let viewer = 0, at = 0; viewer < n; viewer++) {
      for (let holder = 0; holder < n; holder++) {
        const binds = viewer !== holder && holdable.binds(viewer, holder);
        if (binds) holdable.look(viewer, holder);
        table[at++] = binds ? holdable.whole : views.whole[views.rows[holder] + viewer];
      }
    }
    balance.weigh(table);
    division.work += 900 + (60 + 3 * n) * n * n;
    let forgone = this.mostTotal;
    for (let agent = 0; agent < n; agent++) forgone -= views.own[agent];
    const pays = this.sparesMoney && balance.moved > 1e-9 * grains[0];
    this.tried = [balance.envyLeft / grains[0], pays ? (balance.moved + forgone / WORTH_SPARING) / grains[0] : 0];
    return heatOf(this.tried) - heatOf(this.booked);
  }

  override book(): void {
    this.booked = this.tried;
    this.heat.fill(heatOf(this.booked));
    this.counts.fill(+(this.heat[0] > 0));
  }
}

function heatOf([envyLeft, moved]: number[]): number {
  return (envyLeft > 0 ? LASTING * (0.03 + envyLeft) : 0) + moved;
}
