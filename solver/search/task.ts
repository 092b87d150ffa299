import type { OnItem } from "../engine/graph.js";
import { type Dense, densify } from "../model/dense.js";
import { joined, type Phrase, setting } from "../model/message.js";
import type { Plan } from "../model/options.js";
import type { Problem } from "../model/problem.js";
import { flatTable } from "../model/table.js";
import { firstWith } from "../rules/index.js";
import { assignmentValuation } from "../valuations/assignment.js";
import { budgetsAndSynergies } from "../valuations/budgets.js";
import type { Valuation } from "../valuations/valuation.js";
import { type Constraints, constraintsOf } from "./constraints.js";
import { type Network, networkOf } from "./flow/network.js";
import type { Scores } from "./flow/open-flow.js";
import { largestTotal, type Routing } from "./largest-total.js";
import { type Magnitudes, magnitudesOf } from "./magnitudes.js";
import { inLowestTerms, mostAdded } from "./tables.js";

/** A call that is being solved, with what the starts and the search derive from it. Each part is made when first used. */
export class Task {
  private readonly made: Partial<Record<keyof Task, unknown>> = {};

  constructor(
    readonly problem: Problem,
    readonly plan: Plan,
    readonly onItem?: OnItem,
  ) {}

  /** The values as given, by agent. */
  get given(): Dense {
    const { problem, plan } = this;
    const method = plan.method === "auto" ? undefined : methodWith(plan, problem);
    return this.once("given", () => densify(problem, firstWith("notASum", problem.features) ?? method));
  }

  /** Absent where a bundle is worth the sum of its items. */
  get valuation(): Valuation | undefined {
    const { problem } = this;
    return this.once("valuation", () => {
      if (problem.groups) return assignmentValuation(problem.groups, this.given);
      return problem.budgets.size + problem.synergies.length > 0 ? budgetsAndSynergies(problem, this.given) : undefined;
    });
  }

  /**
   * What the search works on, by holder. Unless values are compared across agents, each agent's are in their lowest terms,
   * so that multiplying them changes not even a rounding. With a valuation, it is the most that each item can add.
   */
  get dense(): Dense {
    const { problem, plan } = this;
    return this.once("dense", () => {
      if (this.valuation) return mostAdded(problem, this.given);
      return plan.goal === "total" || plan.goal === "least" || problem.cash !== undefined
        ? this.given
        : inLowestTerms(this.given);
    });
  }

  /** The problem with the values of `dense`, in which agents whose values are in proportion may be twins. */
  get scaleFree(): Problem {
    const { problem, dense } = this;
    if (this.valuation || dense === this.given) return problem;
    return { ...problem, table: flatTable(problem.agents, problem.items, dense.byItem, false) };
  }

  get constraints(): Constraints {
    return this.once("constraints", () => constraintsOf(this.problem));
  }

  get network(): Network {
    return this.once("network", () => networkOf(this.problem));
  }

  get magnitudes(): Magnitudes {
    return this.once("magnitudes", () => magnitudesOf(this.constraints, this.dense, this.problem));
  }

  /** The largest total of `dense`. */
  get routing(): Routing {
    return this.once("routing", () => this.route(this.dense.byItem));
  }

  route(scores: Scores, network: Network = this.network): Routing {
    return largestTotal(this.plan.engine, network, scores, (share) => this.report(share));
  }

  /** For scores that only break the ties of `dense`. The result stands for `routing` too, which spares a flow. */
  routeTotal(scores: Scores): Routing {
    // The scores are below the values by at most a half in all.
    const { bound, ...routing } = this.route(scores);
    const routed = { ...routing, bound: bound === undefined || scores === this.dense.byItem ? bound : bound + 0.5 };
    this.made.routing = routed;
    return routed;
  }

  /** The same call with no earlier division. */
  withoutPrevious(): Task {
    return this.varied({ ...this.problem, rules: this.problem.rules.with({ previous: undefined }) }, undefined);
  }

  withMoves(moves: number): Task {
    return this.varied(this.problem, moves);
  }

  /** Tells a caller who counts items what share of a step is done. */
  report(share: number): void {
    this.onItem?.(Math.floor(share * this.problem.units.count) & ~15);
  }

  /** Nothing that is made rests on the earlier division, so it is shared. */
  private varied(problem: Problem, moves: number | undefined): Task {
    const task = new Task(problem, { ...this.plan, moves }, this.onItem);
    Object.assign(task.made, this.made);
    return task;
  }

  private once<T>(name: keyof Task, make: () => T): T {
    if (!(name in this.made)) this.made[name] = make();
    return this.made[name] as T;
  }
}

/** For a refusal of chores: `method "classic" and forbidden`. */
export function methodWith({ method }: Plan, { features }: Problem): Phrase {
  return joined([setting("method", method), ...features], " and ");
}
