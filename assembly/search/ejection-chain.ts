import { NONE } from "./arithmetic.js";
import type { Evaluator } from "./evaluator.js";
import { type Ints, ints, type Reals, reals } from "./machine.js";
import { Move } from "./move.js";
import type { Repair } from "./repair.js";
import { CHAIN_LENGTH, MOST_NOISE } from "./settings.js";

/** The fields of a move, as the journal stores them. */
const FIELDS: i32 = 5;

/**
 * A move that breaks a cap or a quota, and the steps of repair that mend it, made or refused as one. So two who must stay
 * together move together, a team opens or closes, and a rota's entries shift along an alternating path.
 */
export class EjectionChain {
  /** The moves so far, and the own values that their two agents had before each. */
  private readonly journal: Ints;
  private readonly values: Reals;
  private length: i32 = 0;
  private readonly move: Move;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly repair: Repair,
  ) {
    this.journal = ints(FIELDS * (CHAIN_LENGTH + 1));
    this.values = reals(2 * (CHAIN_LENGTH + 1));
    this.move = new Move(evaluator.allocation);
  }

  /** As `Evaluator.attempt`. The chain is built without a look at envy, and replayed with one if it is promising. */
  attempt(first: Move, firstGain: f64, threshold: f64): bool {
    const evaluator = this.evaluator;
    const counters = evaluator.allocation.counters;
    const repair = this.repair;
    const relief = evaluator.relief(first);
    if (firstGain + relief < threshold) return false;
    const noise = relief > 0 ? MOST_NOISE * evaluator.random.fraction() : 0;
    let gain = firstGain;
    this.length = 0;
    this.extend(first);
    // The count that broke last is mended first.
    while (counters.violations > 0 && this.length <= CHAIN_LENGTH) {
      if (!repair.choose(counters.violated[counters.violations - 1], noise)) break;
      gain += repair.gain;
      this.extend(repair.best);
    }
    repair.skip(CHAIN_LENGTH);
    const isPromising = counters.violations === 0 && gain + relief >= threshold;
    if (isPromising && evaluator.envyPrice === 0) return true;
    this.rewind();
    if (!isPromising) return false;
    for (let step = 0; step < this.length; step++) gain -= evaluator.force(this.recall(step), false);
    if (gain >= threshold) evaluator.incumbent.offer();
    else for (let step = this.length - 1; step >= 0; step--) evaluator.force(this.recall(step), true);
    return gain >= threshold;
  }

  private extend(move: Move): void {
    const at = FIELDS * this.length;
    this.journal[at] = move.taker;
    this.journal[at + 1] = move.giver;
    this.journal[at + 2] = move.taken;
    this.journal[at + 3] = move.dropped;
    this.journal[at + 4] = move.returned;
    this.values[2 * this.length] = this.evaluator.ownOf(move.taker);
    this.values[2 * this.length++ + 1] = this.evaluator.ownOf(move.partner());
    this.evaluator.applyIgnoringEnvy(move);
    this.repair.forbidUndoing(move, CHAIN_LENGTH);
  }

  private recall(step: i32): Move {
    const move = this.move;
    const at = FIELDS * step;
    move.taker = this.journal[at];
    move.giver = this.journal[at + 1];
    move.taken = this.journal[at + 2];
    move.dropped = this.journal[at + 3];
    move.returned = this.journal[at + 4];
    return move;
  }

  private rewind(): void {
    const own = this.evaluator.bundles.own;
    for (let step = this.length - 1; step >= 0; step--) {
      const move = this.recall(step);
      move.undo();
      own[move.taker] = this.values[2 * step];
      if (move.partner() !== NONE) own[move.giver] = this.values[2 * step + 1];
    }
  }
}
