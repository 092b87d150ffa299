// What must be true of every result for additive values, by the oracle.

import assert from "node:assert/strict";
import { check } from "../../../sdk/index.js";
import { anyAllocation } from "../../support/instances.js";
import { sum } from "../../support/oracle.js";
import * as oracle from "../../support/rules-oracle.js";

/** Twice the documented tolerance, of a size that no bundle passes. */
const TOLERANCE = 2e-12;

/** The most allocations that are listed to test a claim of being best, and one that none exists. */
const FEW = 1100;
const MANY = 100_000;

/** A flag must hold if it does in `strict`, and may only if it does in `lenient`. They differ only where doubles run. */
export class Judge {
  constructor(instance) {
    const model = oracle.modelOf(instance);
    const exact = oracle.exactly(model);
    const units = model.supply.map(({ max }) => max + 1);
    const sizes = model.rows.map((row) => sum(row.map((value, item) => Math.abs(value) * units[item])));
    const peaks = model.items.map((_, item) => Math.max(...model.rows.map((row) => Math.abs(row[item]))));
    const scaled = peaks.map((peak) => peak * 10 ** exact.decimals);
    const mass = (bundles) =>
      sum(
        scaled.map(
          (peak, item) => peak * Math.max(units[item] - 1, bundles.flat().filter((one) => one === item).length),
        ),
      );
    const weighted = new Set(model.weights).size > 1;
    const roomy = weighted ? 2 ** 49 / Number(exact.weights.reduce((a, b) => a + b)) : 2 ** 53 - 64;
    const short = exact.decimals === 0 || (exact.decimals <= 22 && Math.max(...scaled) < 1e15);
    const wholeWeights = oracle.decimalsOf(model.weights) < 15 || !weighted;
    this.isExact = (bundles) => short && wholeWeights && !model.cash && mass(bundles) < roomy;
    this.instance = instance;
    this.model = model;
    this.exact = exact;
    this.sizes = sizes;
    this.tolerant = {
      ...exact,
      rows: exact.rows.map((row) => row.map((value) => value * BigInt(Math.round(1 / TOLERANCE)))),
      epsilon: sizes.map((size) => oracle.wholeOf(size, exact.decimals)),
    };
    this.count = model.supply.reduce((count, { min, max }) => count * (max - min + 1) * model.agents.length ** max, 1);
  }

  /** The model in doubles, with the tolerance and the rounding of payments in an agent's favour (1) or against (-1). */
  inDoubles(side, payments = []) {
    const money = sum([this.model.cash ?? 0, ...payments].map(Math.abs));
    const epsilon = this.sizes.map((size) => side * TOLERANCE * (size + money));
    return { ...this.model, epsilon, unit: side > 0 ? 0.01 : 0 };
  }

  expectFlags(fairness, bundles, payments) {
    const rough = [-1, 1].map((side) => this.inDoubles(side, payments));
    const fine = payments ? rough : [this.exact, this.isExact(bundles) ? this.exact : this.tolerant];
    const tests = [
      ["envyFree", oracle.isEnvyFree, fine],
      ["ef1", oracle.isEF1, fine],
      ["efx", oracle.isEFX, fine],
      ["proportional", oracle.isProportional, rough],
      ["prop1", oracle.isProp1, rough],
    ];
    for (const [flag, holds, [strict, lenient]] of tests)
      assert.equal(
        fairness[flag],
        holds(fairness[flag] ? lenient : strict, bundles, payments),
        `${flag} is misreported`,
      );
    assert.equal(fairness.complete, oracle.isComplete(this.model, bundles), "complete is misreported");
    const breaches = oracle.breaches(this.model, bundles, payments ?? [0]);
    assert.equal(fairness.feasible, breaches.length === 0, "feasible is misreported");
  }

  expectCheckOfAny(d, engine) {
    const bundles = anyAllocation(d, this.model);
    const holdings = bundles.map((items, agent) => ({ agent, items }));
    this.expectFlags(check(this.instance, holdings, { engine }), bundles);
  }

  /** Every allocation within the rules that forces no seat, or none if there may be more than `most`. */
  allocations(most) {
    if (this.count > most) return [];
    this.all ??= [...oracle.allAllocations(this.model)].filter((bundles) => !this.forcesSeat(bundles));
    return this.all;
  }

  /** For a function that adds the values as doubles. */
  expectNearlyEF1(bundles) {
    assert.ok(oracle.isEF1(this.tolerant, bundles), "it is not EF1");
  }

  /** A seat stays empty rather than go to somebody who does not want it, unless a minimum or EF1 needs that. */
  forcesSeat(bundles) {
    const { model } = this;
    const isNeedless = (agent, place) =>
      oracle.keepsRules(model, bundles.with(agent, bundles[agent].toSpliced(place, 1)));
    return bundles.some((bundle, agent) =>
      bundle.some(
        (item, place) => model.rows[agent][item] <= 0 && model.supply[item].seated && isNeedless(agent, place),
      ),
    );
  }

  expectImpossible() {
    assert.ok(oracle.allAllocations(this.model).next().done, "refused, but the rules can be met");
  }

  expectResult(result) {
    const { model, exact, instance } = this;
    const { bundles, payments } = oracle.allocationOf(model, result);
    assert.ok(oracle.keepsRules(model, bundles, payments), "a rule is broken");
    if (this.forcesSeat(bundles)) {
      const isSaid = result.notices.some((notice) => notice.includes("does not want"));
      // With cash it lets money end envy, which test/solver/money/cash.test.ts judges.
      const isNeeded = isSaid && (payments || !this.allocations(MANY).some((other) => oracle.isEF1(exact, other)));
      assert.ok(isNeeded, "a seat goes needlessly to somebody who does not want it");
    }
    this.expectFlags(result.fairness, bundles, payments);
    for (const [agent, { value }] of result.bundles.entries()) {
      const error = Math.abs(value - oracle.worth(model, agent, bundles[agent]));
      assert.ok(error <= 1e-14 * this.sizes[agent], "a bundle's value is misreported");
    }
    this.expectBounds(result.welfare.bounds);
    if (instance.cash !== undefined) {
      assert.ok(payments, "there are no payments");
      const ruled = ["loads", "seats", "forbidden", "categories", "assigned"].some((field) => instance[field]);
      assert.ok(result.fairness.envyFree || (ruled && result.notices.length > 0), "payments leave envy");
      return;
    }
    if (!result.fairness.ef1) {
      assert.ok(
        result.notices.some((notice) => notice.includes("not EF1")),
        "EF1 is missed without a notice",
      );
      const all = this.count > MANY ? [] : [...oracle.allAllocations(model)];
      assert.ok(!all.some((other) => oracle.isEF1(exact, other)), "EF1 is missed, but exists");
    }
    if (result.envyFreeExists !== undefined && this.count <= FEW) {
      const by = result.envyFreeExists ? this.tolerant : exact;
      const exists = this.allocations(FEW).some((other) => this.endsEnvy(by, other));
      assert.equal(result.envyFreeExists, exists, "envyFreeExists is wrong");
    }
    if (result.optimal) this.expectBest(result, bundles);
  }

  /** And wastes no seat to do so. */
  endsEnvy(by, bundles) {
    const { model } = this;
    return (
      oracle.isEnvyFree(by, bundles) && !oracle.forcesSeat(model, bundles) && !oracle.seatFillings(model, bundles)[0]
    );
  }

  expectBounds({ total, nash }) {
    for (const other of total === null && nash === null ? [] : this.allocations(FEW)) {
      const welfare = oracle.welfareOf(this.model, other);
      assert.ok(
        total === null || welfare.total <= total + TOLERANCE * sum(this.sizes),
        "the bound on the total is too low",
      );
      // Where goods and chores cancel, doubles cannot tell a small value from 0.
      const values = other.map((bundle, agent) => oracle.worth(this.model, agent, bundle));
      if (nash === null || values.some((value, agent) => value <= 1e-6 * this.sizes[agent])) continue;
      assert.ok(welfare.nash <= nash * (1 + 1e-9), "the bound on Nash welfare is too low");
    }
  }

  /** No EF1 allocation is clearly better for the goal. */
  expectBest({ goal = "nash", fairness }, bundles) {
    const { model, exact } = this;
    const valuesOf = (some) => some.map((bundle, agent) => oracle.worth(exact, agent, bundle));
    const unscaled = (value) => Number(`${value}e-${exact.decimals}`);
    const scoreOf = (some) => {
      const values = valuesOf(some);
      const logs = values.map((value, agent) => (value > 0 ? model.weights[agent] * Math.log(unscaled(value)) : 0));
      const served = sum(model.weights.filter((_, agent) => values[agent] > 0));
      return { served, logs: sum(logs), total: unscaled(values.reduce((a, b) => a + b)) };
    };
    const mine = scoreOf(bundles);
    const leastOf = (some) => Math.min(...valuesOf(some).map(unscaled));
    // Weights and ranks give the goal least another measure, which exhaustive.test.ts knows.
    const isPlain = !this.instance.weights && this.instance.meaning !== "rank";
    const isBetter = (other) => {
      if (goal === "envy-free") return !fairness.envyFree && this.endsEnvy(exact, other);
      if (goal === "least") return isPlain && leastOf(other) > leastOf(bundles) + TOLERANCE * sum(this.sizes);
      const { served, logs, total } = scoreOf(other);
      if (goal === "total") return total > mine.total + TOLERANCE * sum(this.sizes);
      // Products are comparable only if they are over the same agents.
      const servesAll = Math.min(served, mine.served) === sum(model.weights);
      return served > mine.served + 1e-9 || (servesAll && logs > mine.logs + 1e-6);
    };
    const better = this.allocations(FEW).find((other) => isBetter(other) && oracle.isEF1(exact, other));
    assert.ok(!better, `optimal is claimed, but there is better: ${JSON.stringify(better)}`);
  }
}
