import type { Allocation } from "../../assembly/search/allocation.js";
import { NONE } from "../../assembly/search/arithmetic.js";
import { BestFeasibleSubset } from "../../assembly/search/best-feasible-subset.js";
import type { BundleValues } from "../../assembly/search/bundle-values.js";
import { EnvyTracker } from "../../assembly/search/envy-tracker.js";
import type { Task } from "../search/task.js";
import { Balance } from "./balance.js";
import { affordable } from "./least-envy.js";
import { Payments } from "./payments.js";

/** Envy that no money can end weighs this much more than money that must change hands. */
const LASTING = 100;

/** Any such envy counts as this many grains more, so that the last of it is worth ending. */
const LAST_STEP = 0.03;

/** Less money than this many grains is what rounding leaves where none need move. */
const RESIDUE = 1e-9;

/** The operations that weighing an allocation takes: to set out, for each pair of agents, and for each in each round of paths. */
const WORK = { call: 900, pair: 60, round: 3 };

/** Once money must change hands at all, sparing 1 of it is worth giving up this much of the total value, and no more. */
const WORTH_SPARING = 4;

/**
 * The search's judge where there is cash. What is unfair is the envy that no payments can end, and in place of envy it
 * counts the money that must change hands. Both belong to the whole allocation, so all agents share in them.
 * It minds the floors only where there are limits, so that elsewhere the amount of cash has no say in who gets what.
 */
export class MoneyJudge extends EnvyTracker {
  private readonly balance: Balance;
  private readonly payments: Payments;
  private readonly hasLimits: boolean;
  private readonly table: Float64Array;
  /** The envy left and the money moved, in grains: as booked, and after the move being tried. */
  private booked = [0, 0];
  private tried = [0, 0];
  /** No total passes this. */
  private mostTotal = 0;

  constructor(
    { magnitudes: { weights, grains }, dense, problem }: Task,
    allocation: Allocation,
    bundles: BundleValues,
    strictness: Int32Array,
    private readonly sparesMoney: boolean,
  ) {
    super(allocation, bundles, new BestFeasibleSubset(allocation, strictness), true, weights, grains, 0);
    const { factor } = dense.scale;
    const maxPayments = problem.rules.maxPayments?.map((limit) => limit * factor);
    this.hasLimits = maxPayments !== undefined;
    this.balance = new Balance(weights);
    this.payments = new Payments(this.balance, { cash: (problem.cash ?? 0) * factor, maxPayments });
    for (let row = 0; row < dense.values.length; row += dense.agents)
      this.mostTotal += Math.max(0, ...dense.values.subarray(row, row + dense.agents));
    this.table = new Float64Array(allocation.agents ** 2);
  }

  override unfairness(): number {
    return this.booked[0];
  }

  override envy(): number {
    return this.booked[1];
  }

  override weighsEnvy(): boolean {
    return true;
  }

  override evaluate(): void {
    this.afterMove(NONE, NONE);
    this.commit();
  }

  override beforeMove(): void {}

  override afterMove(_a: number, _b: number): number {
    const { allocation, bundles, subset, table, balance, payments, hasLimits, grains } = this;
    const n = allocation.agents;
    for (let viewer = 0, at = 0; viewer < n; viewer++) {
      for (let holder = 0; holder < n; holder++) {
        const binds = viewer !== holder && subset.binds(viewer, holder);
        if (binds) subset.evaluate(viewer, holder);
        table[at++] = binds ? subset.whole : bundles.whole[bundles.rows[holder] + viewer];
      }
    }
    balance.draw(table);
    let envyLeft = balance.allowance();
    if (hasLimits) {
      payments.floors.set(table);
      envyLeft = affordable(balance, payments.floors, envyLeft);
    }
    if (this.sparesMoney) payments.choose(table, envyLeft, hasLimits);
    allocation.work += (hasLimits ? 2 : 1) * (WORK.call + (WORK.pair + WORK.round * n) * n * n);
    let forgone = this.mostTotal;
    for (let agent = 0; agent < n; agent++) forgone -= bundles.own[agent];
    const pays = this.sparesMoney && payments.moved > RESIDUE * grains[0];
    this.tried = [envyLeft / grains[0], pays ? (payments.moved + forgone / WORTH_SPARING) / grains[0] : 0];
    return penaltyOf(this.tried) - penaltyOf(this.booked);
  }

  override commit(): void {
    this.booked = this.tried;
    this.penalties.fill(penaltyOf(this.booked));
    this.counts.fill(+(this.penalties[0] > 0));
  }
}

function penaltyOf([envyLeft, moved]: number[]): number {
  return (envyLeft > 0 ? LASTING * (LAST_STEP + envyLeft) : 0) + moved;
}
