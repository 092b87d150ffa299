import type { Allocation } from "./allocation.js";
import { NONE } from "./arithmetic.js";
import type { Evaluator } from "./evaluator.js";
import { DISRUPTION, ENVY, IMBALANCE, REVOKED, TIE_LOSS, UNFAIRNESS, VIOLATIONS, WASTE } from "./incumbent.js";
import type { Ints } from "./machine.js";
import type { Relaxation } from "./relaxation.js";
import { TIE_SHARE } from "./settings.js";
import { SUM } from "./welfare.js";

/** Depth first over every allocation within the rules, a unit to a level. The incumbent judges each that it reaches. */
export class BranchAndBound {
  private readonly allocation: Allocation;
  /** The work at which it gives up, and at which it stops settling ties. */
  private end: f64 = 0;
  private tiesEnd: f64 = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly relaxation: Relaxation,
    /** Agent → an earlier one with the same values and rules, or NONE. Twins get their first units in order. */
    private readonly twins: Ints,
    /** Whether any allocation without envy or waste will do. */
    private readonly anyWillDo: bool,
  ) {
    this.allocation = evaluator.allocation;
  }

  /** True if it ended within `work` operations, which proves the incumbent to be the best. */
  run(work: f64): bool {
    const allocation = this.allocation;
    this.end = allocation.work + work;
    this.tiesEnd = allocation.work + TIE_SHARE * work;
    this.relaxation.begin();
    this.branch(0, NONE, 0);
    return allocation.work < this.end;
  }

  /** `lastItem` went to `lastHolder` at the level above. An item's units are alike, so they go to holders in rising order. */
  private branch(level: i32, lastItem: i32, lastHolder: i32): void {
    const allocation = this.allocation;
    const relaxation = this.relaxation;
    const n = allocation.agents;
    allocation.work += 30 + 6 * n;
    if (!relaxation.mayKeepRules(level) || this.cannotImprove(level)) return;
    if (level === relaxation.depth) {
      this.evaluator.evaluate();
      return;
    }
    const unit = relaxation.order[level];
    const item = allocation.itemOf[unit];
    const keenest = relaxation.keenest(unit);
    relaxation.unplaced[item]--;
    for (let turn = 0; turn < n && allocation.work < this.end; turn++) {
      const agent = (keenest + turn) % n;
      const twin = this.twins[agent];
      if ((item === lastItem && agent < lastHolder) || (twin !== NONE && allocation.sizes[twin] === 0)) continue;
      if (!relaxation.hasRoom(agent, item)) continue;
      relaxation.give(level, agent);
      this.branch(level + 1, item, agent);
      relaxation.takeBack(level, agent);
    }
    if (relaxation.isOptional(unit) && allocation.work < this.end) this.branch(level + 1, item, allocation.pool);
    relaxation.unplaced[item]++;
  }

  /** Compares lower bounds with the incumbent's objective, criterion by criterion. */
  private cannotImprove(level: i32): bool {
    const relaxation = this.relaxation;
    const incumbent = this.evaluator.incumbent;
    const objective = incumbent.objective;
    if (objective[VIOLATIONS] > 0) return false;
    if (this.anyWillDo)
      return objective[UNFAIRNESS] + objective[WASTE] + objective[ENVY] === 0 || relaxation.envy(level, false) > 0;
    // Where the incumbent is flawless, welfare alone can prune, which it does soonest.
    const isFlawless = objective[DISRUPTION] + objective[UNFAIRNESS] + objective[WASTE] + objective[ENVY] === 0;
    if (isFlawless && this.isOutdone(level)) return true;
    const unfairness = relaxation.envy(level, true);
    let order = incumbent.compare(
      DISRUPTION,
      this.allocation.earlier.disruption(relaxation.revoked(), unfairness === 0),
    );
    if (order === 0) order = incumbent.compare(UNFAIRNESS, unfairness);
    if (order === 0) order = incumbent.compare(WASTE, 0);
    if (order === 0) order = incumbent.compare(ENVY, relaxation.envy(level, false));
    return order === 0 ? !isFlawless && this.isOutdone(level) : order > 0;
  }

  private isOutdone(level: i32): bool {
    const order = this.relaxation.compareWelfare(level);
    if (order !== 0 || this.allocation.work >= this.tiesEnd) return order >= 0;
    const incumbent = this.evaluator.incumbent;
    const revoked = incumbent.compare(REVOKED, this.relaxation.revoked());
    if (revoked !== 0) return revoked > 0;
    if (this.evaluator.welfare.kind === SUM || incumbent.objective[TIE_LOSS] > 0) return false;
    return incumbent.compare(IMBALANCE, this.relaxation.imbalance(level)) >= 0;
  }
}
