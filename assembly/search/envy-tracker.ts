import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import type { BestFeasibleSubset } from "./best-feasible-subset.js";
import type { BundleValues } from "./bundle-values.js";
import { type Ints, ints, lanesAbove, type Reals, reals } from "./machine.js";
import { CACHE_MISS, CACHED_VALUES, ENVIOUS_PAIR, UNFAIR_PAIR, UNFAIR_WEIGHT } from "./settings.js";

/** What counts as a violation: envy beyond one item, any envy at all, or both, the first far more. */
export const BEYOND_ONE: i32 = 1;
export const ANY_ENVY: i32 = 2;

/** Entries of `sums`: how many pairs have envy and how much, beyond one item and at all. */
const UNFAIR_PAIRS: i32 = 0;
const UNFAIRNESS: i32 = 1;
const ENVIOUS_PAIRS: i32 = 2;
const ENVY: i32 = 3;
const SUMS: i32 = 4;

/** Keeps an amount of envy above 0 where rounding would not. */
const TINY: f64 = 1e-300;

/**
 * The pairs of agents in which one envies the other, within the scope. A move between two agents changes only the pairs that include one
 * of them. So those are listed once before it, to be taken out, and once after, and the list is booked if the move stays.
 */
export class EnvyTracker {
  /** BEYOND_ONE, ANY_ENVY, both, or 0. */
  scope: i32 = 0;
  /** Agent → how many such pairs they are in, and the penalty of those. */
  readonly counts: Ints;
  readonly penalties: Reals;
  /** The booked sums, and after them the listed changes. */
  private readonly sums: Reals;
  /** Agent → what a bundle, divided by its holder's weight, must pass for them to have any complaint about it. */
  private readonly thresholds: Reals;
  private readonly lanes: Ints;
  /** The list: both agents of each pair, and its penalty, which is negative if it is taken out. */
  private readonly pairs: Ints;
  private readonly changes: Reals;
  private listed: i32 = 0;
  private listedPenalty: f64 = 0;

  constructor(
    protected readonly allocation: Allocation,
    protected readonly bundles: BundleValues,
    protected readonly subset: BestFeasibleSubset,
    private readonly hasGoods: bool,
    private readonly weights: Reals,
    /** Agent → the size of a usual item to them, which is the unit of their envy. */
    readonly grains: Reals,
    /** Amounts that differ by less than this share are equal. */
    private readonly tolerance: f64,
  ) {
    const n = allocation.agents;
    this.counts = ints(n);
    this.penalties = reals(n);
    this.sums = reals(2 * SUMS);
    this.thresholds = reals(n);
    this.lanes = ints(n);
    this.pairs = ints(16 * n);
    this.changes = reals(8 * n);
  }

  /** The envy beyond one item, in all. Counting the pairs keeps 0 exact. */
  unfairness(): f64 {
    return this.sums[UNFAIR_PAIRS] > 0 ? Math.max(this.sums[UNFAIRNESS], TINY) : 0;
  }

  envy(): f64 {
    return this.sums[ENVIOUS_PAIRS] > 0 ? Math.max(this.sums[ENVY], TINY) : 0;
  }

  /** Whether anything beyond EF1 counts. */
  weighsEnvy(): bool {
    return (this.scope & ANY_ENVY) !== 0;
  }

  hasViolations(): bool {
    return this.unfairness() + this.envy() > 0;
  }

  /** Starts again from the bundles. */
  evaluate(): void {
    const n = this.allocation.agents;
    for (let agent = 0; agent < n; agent++) {
      this.counts[agent] = 0;
      this.penalties[agent] = 0;
      this.updateThreshold(agent);
    }
    for (let index = 0; index < SUMS; index++) this.sums[index] = 0;
    for (let holder = 0; holder < n; holder++) {
      this.clearList();
      this.listEnviers(holder, 1);
      this.commit();
    }
  }

  /** Before a move between two agents, of whom `b` may be NONE. */
  beforeMove(a: i32, b: i32): void {
    this.clearList();
    if (this.counts[a] > 0 || (b !== NONE && this.counts[b] > 0)) this.listAround(a, b, -1, true, true);
  }

  /** After it, and after their bundles are renewed. Returns the change in the penalty. */
  afterMove(a: i32, b: i32): f64 {
    // An agent who had no complaint, and whose threshold did not fall, has none now about the bundles that stayed.
    const fellA = this.updateThreshold(a) || this.counts[a] > 0;
    const fellB = b !== NONE && (this.updateThreshold(b) || this.counts[b] > 0);
    this.listAround(a, b, 1, fellA, fellB);
    return this.listedPenalty;
  }

  /** The move stays. */
  commit(): void {
    for (let index = 0; index < 2 * this.listed; index++) {
      const agent = this.pairs[index];
      const change = this.changes[index >> 1];
      this.counts[agent] += change > 0 ? 1 : -1;
      this.penalties[agent] = this.counts[agent] > 0 ? this.penalties[agent] + change : 0;
    }
    for (let index = 0; index < SUMS; index++) this.sums[index] += this.sums[SUMS + index];
  }

  /** Must follow every change of an agent's own value. True if they may now have more to complain about. */
  updateThreshold(agent: i32): bool {
    const bundles = this.bundles;
    const threshold =
      (this.hasGoods || this.scope & ANY_ENVY ? bundles.own[agent] : bundles.ownWithoutWorstChore[agent]) /
      this.weights[agent];
    const fell =
      threshold < this.thresholds[agent] ||
      bundles.ownWithoutWorstChore[agent] < bundles.ownWithoutWorstChore[this.allocation.agents + agent];
    this.thresholds[agent] = threshold;
    return fell;
  }

  private clearList(): void {
    this.listed = 0;
    this.listedPenalty = 0;
    for (let index = SUMS; index < 2 * SUMS; index++) this.sums[index] = 0;
  }

  private listAround(a: i32, b: i32, sign: f64, byA: bool, byB: bool): void {
    this.listEnviers(a, sign);
    if (byA) this.listEnvied(a, b, sign);
    if (b === NONE) return;
    this.listEnviers(b, sign);
    if (byB) this.listEnvied(b, a, sign);
  }

  private comparedValues(): Reals {
    return this.scope & ANY_ENVY ? this.bundles.whole : this.bundles.withoutBestGood;
  }

  private listEnviers(holder: i32, sign: f64): void {
    const n = this.allocation.agents;
    const scale = 1 / this.weights[holder];
    const count = lanesAbove(
      this.comparedValues(),
      this.bundles.rowOf(holder),
      scale,
      this.thresholds,
      0,
      0,
      n,
      this.lanes,
    );
    for (let index = 0; index < count; index++) this.list(this.lanes[index], holder, sign);
    this.allocation.work += (n >> 2) + 10;
  }

  private listEnvied(viewer: i32, except: i32, sign: f64): void {
    const n = this.allocation.agents;
    const table = this.comparedValues();
    const bundles = this.bundles;
    const weights = this.weights;
    const threshold = this.thresholds[viewer];
    for (let holder = 0; holder < n; holder++)
      if (table[bundles.cellOf(viewer, holder)] > threshold * weights[holder] && holder !== except)
        this.list(viewer, holder, sign);
    // These reads are scattered, and in a large table each misses the cache.
    this.allocation.work += (n * n > CACHED_VALUES ? 1 + CACHE_MISS : 1) * n;
  }

  private list(viewer: i32, holder: i32, sign: f64): void {
    if (viewer === holder) return;
    const bundles = this.bundles;
    const cell = bundles.cellOf(viewer, holder);
    let whole = bundles.whole[cell];
    let withoutBestGood = bundles.withoutBestGood[cell];
    this.allocation.work += 8;
    if (bundles.isAdditive && this.hasGoods && this.subset.binds(viewer, holder)) {
      this.subset.evaluate(viewer, holder);
      whole = this.subset.whole;
      withoutBestGood = this.subset.withoutBestGood;
    }
    const own = bundles.own[viewer];
    const ownWithoutWorstChore = bundles.ownWithoutWorstChore[viewer];
    let unfair = this.scope & BEYOND_ONE ? this.lead(viewer, holder, withoutBestGood, own) : 0;
    if (unfair > 0 && ownWithoutWorstChore > own)
      unfair = Math.min(unfair, this.lead(viewer, holder, whole, ownWithoutWorstChore));
    let envy = this.scope & ANY_ENVY ? this.lead(viewer, holder, whole, own) : 0;
    // Where goods and chores cancel to an own value of 0, no share of it covers the floating-point residue.
    if (envy <= this.tolerance) envy = 0;
    if (unfair === 0 && envy === 0) return;

    const sums = this.sums;
    let penalty: f64 = 0;
    if (unfair > 0) {
      sums[SUMS + UNFAIR_PAIRS] += sign;
      sums[SUMS + UNFAIRNESS] += sign * unfair;
      penalty = (UNFAIR_PAIR + unfair) * (this.scope & ANY_ENVY ? UNFAIR_WEIGHT : 1);
    }
    if (envy > 0) {
      sums[SUMS + ENVIOUS_PAIRS] += sign;
      sums[SUMS + ENVY] += sign * envy;
      penalty += ENVIOUS_PAIR + envy;
    }
    this.pairs[2 * this.listed] = viewer;
    this.pairs[2 * this.listed + 1] = holder;
    this.changes[this.listed++] = sign * penalty;
    this.listedPenalty += sign * penalty;
  }

  /** By how many of the viewer's grains the holder's amount is ahead of theirs, weight for weight, or else 0. */
  private lead(viewer: i32, holder: i32, theirs: f64, own: f64): f64 {
    const scaled = (theirs * this.weights[viewer]) / this.weights[holder];
    const lead = scaled - own;
    return lead > this.tolerance * Math.abs(own) ? Math.max(lead / this.grains[viewer], TINY) : 0;
  }
}
