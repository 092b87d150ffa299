import type { Allocation } from "./allocation.js";
import { NONE, Random } from "./arithmetic.js";
import type { BundleValues } from "./bundle-values.js";
import type { EnvyTracker } from "./envy-tracker.js";
import { Incumbent } from "./incumbent.js";
import type { Move } from "./move.js";
import { EVEN_LOADS, MOVE_WORK, REVOCATION_TIE } from "./settings.js";
import { LEXIMIN, type Welfare } from "./welfare.js";

/** The state that every search shares: what a move would gain, in usual items, and making it. */
export class Evaluator {
  readonly incumbent: Incumbent;
  readonly random: Random = new Random();
  /** Gains of welfare times this are in usual items. It starts as NaN: V8 recompiles when a field first holds a fraction. */
  pace: f64 = NaN;
  /** What a unit of the tracker's penalty costs. At 0 only own values are kept up, and `evaluate` must follow. */
  envyPrice: f64 = NaN;
  /** What revoking an earlier pair costs, and how many no move may pass. */
  revocationPrice: f64 = REVOCATION_TIE;
  mostRevoked: i32 = 0;
  /** Whether the last move that was attempted at a price made a new incumbent. */
  improved: bool = false;

  constructor(
    readonly allocation: Allocation,
    readonly bundles: BundleValues,
    readonly tracker: EnvyTracker,
    readonly welfare: Welfare,
  ) {
    this.incumbent = new Incumbent(allocation, bundles, tracker, welfare);
  }

  /** Looks at the allocation afresh, and offers it to the incumbent. */
  evaluate(): void {
    this.bundles.updateAll();
    this.tracker.evaluate();
    this.incumbent.offer();
  }

  /** Takes the size of a usual item from the allocation in hand. */
  calibrate(): void {
    const allocation = this.allocation;
    const welfare = this.welfare;
    const own = this.bundles.own;
    let sum: f64 = 0;
    let count: f64 = 0;
    for (let unit = 0; unit < allocation.units; unit++) {
      const agent = allocation.owners[unit];
      if (agent === allocation.pool || welfare.isUnserved(own[agent])) continue;
      const slope = welfare.kind === LEXIMIN ? 1 / welfare.weights[agent] : welfare.slope(agent, own[agent]);
      sum += Math.abs(allocation.value(agent, unit)) * slope;
      count++;
    }
    this.pace = sum > 0 && sum < Infinity ? count / sum : 1;
    welfare.usualItem = 1 / this.pace;
    welfare.lowestLevel = this.incumbent.leximin.best[0];
  }

  /** What a move would gain, envy aside. -Infinity if it passes a floor or revokes too much. */
  gain(move: Move): f64 {
    const bundles = this.bundles;
    const floors = this.incumbent.floors;
    const a = move.taker;
    const b = move.partner();
    const toA = bundles.ownAfter(a, move.dropped, move.taken);
    const toB = b === NONE ? 0 : bundles.ownAfter(b, move.taken, move.returned);
    if (toA < floors[a] || (b !== NONE && toB < floors[b])) return -Infinity;
    return this.pace * this.welfare.gain(a, bundles.own[a], toA, b, this.ownOf(b), toB) + this.sideGain(move);
  }

  /** The most that a move could gain by ending envy. */
  relief(move: Move): f64 {
    if (this.envyPrice === 0) return 0;
    const penalties = this.tracker.penalties;
    return this.envyPrice * (penalties[move.taker] + (move.partner() === NONE ? 0 : penalties[move.giver]));
  }

  /** Makes a move that is expected to gain `gain`, if with the price of envy it truly gains at least `threshold`. */
  attempt(move: Move, gain: f64, threshold: f64): bool {
    if (gain + this.relief(move) < threshold) return false;
    if (this.envyPrice === 0) {
      this.applyIgnoringEnvy(move);
      return true;
    }
    const incumbent = this.incumbent;
    const a = move.taker;
    const b = move.partner();
    const fromA = this.ownOf(a);
    const fromB = this.ownOf(b);
    const sideGain = this.sideGain(move);
    const envyCost = this.probe(move, false);
    const trueGain = this.pace * this.welfare.gain(a, fromA, this.ownOf(a), b, fromB, this.ownOf(b)) + sideGain;
    const stays =
      trueGain - envyCost >= threshold &&
      !(gain < 0 && incumbent.countsEmptySeats() && incumbent.waste.followsFrom(move));
    if (!stays) move.undo();
    this.conclude(move, stays);
    this.improved = stays && incumbent.offer();
    return stays;
  }

  applyIgnoringEnvy(move: Move): void {
    const bundles = this.bundles;
    bundles.own[move.taker] = bundles.ownAfter(move.taker, move.dropped, move.taken);
    if (move.partner() !== NONE) bundles.own[move.giver] = bundles.ownAfter(move.giver, move.taken, move.returned);
    move.apply();
    this.allocation.work += MOVE_WORK;
  }

  /** Makes a move or takes it back, whatever it costs. Returns the price of the envy that this adds. */
  force(move: Move, back: bool): f64 {
    const envyCost = this.probe(move, back);
    this.conclude(move, true);
    return envyCost;
  }

  ownOf(agent: i32): f64 {
    return agent === NONE ? 0 : this.bundles.own[agent];
  }

  /** What is not welfare: earlier pairs and even loads. */
  private sideGain(move: Move): f64 {
    const revokes = move.revocationChange();
    if (revokes > 0 && this.allocation.earlier.revoked + revokes > this.mostRevoked) return -Infinity;
    const imbalance =
      this.imbalanceChange(move.taker, move.dropped, move.taken) +
      this.imbalanceChange(move.partner(), move.taken, move.returned);
    return -this.revocationPrice * revokes - EVEN_LOADS * imbalance;
  }

  private imbalanceChange(agent: i32, lost: i32, got: i32): f64 {
    if (agent === NONE || (lost === NONE) === (got === NONE)) return 0;
    const load: f64 = this.allocation.sizes[agent];
    return (lost === NONE ? 1 + 2 * load : 1 - 2 * load) / this.welfare.weights[agent];
  }

  /** Makes a move or takes it back, and returns the price of the envy that this adds. `conclude` must follow. */
  private probe(move: Move, back: bool): f64 {
    this.allocation.work += MOVE_WORK;
    this.tracker.beforeMove(move.taker, move.partner());
    if (back) move.undo();
    else move.apply();
    this.bundles.update(move.taker);
    if (move.partner() !== NONE) this.bundles.update(move.giver);
    return this.envyPrice * this.tracker.afterMove(move.taker, move.partner());
  }

  private conclude(move: Move, stays: bool): void {
    this.concludeFor(move.taker, stays);
    if (move.partner() !== NONE) this.concludeFor(move.giver, stays);
    if (stays) this.tracker.commit();
  }

  private concludeFor(agent: i32, stays: bool): void {
    if (stays) this.bundles.keep(agent);
    else this.bundles.undo(agent);
    this.tracker.updateThreshold(agent);
  }
}
