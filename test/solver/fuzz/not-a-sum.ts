// What must be true of every result for budgets, synergies and groups, in exact arithmetic.

import assert from "node:assert/strict";
import { check } from "../../../sdk/index.js";
import { anyAllocation } from "../../support/instances.js";
import { range } from "../../support/oracle.js";
import { decimalsOf, isComplete, modelOf, wholeOf } from "../../support/rules-oracle.js";

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0n);
const largest = (numbers) => numbers.toSorted((a, b) => (a > b ? -1 : 1))[0];

export class SetJudge {
  constructor(instance) {
    const { valuations, budgets = {}, synergies = [], groups } = instance;
    const numbers = [...valuations.flat(), ...Object.values(budgets), ...synergies.map(({ bonus }) => bonus)];
    const decimals = decimalsOf(numbers);
    const whole = (number) => wholeOf(number, decimals);
    const rows = valuations.map((row) => row.map(whole));
    const matched = ([member, ...rest], bundle) =>
      member === undefined
        ? 0n
        : largest([
            matched(rest, bundle),
            ...bundle.map((item, place) => rows[member][item] + matched(rest, bundle.toSpliced(place, 1))),
          ]);
    const capped = (agent, bundle) => {
      const completed = synergies.filter(
        (one) => one.agent === agent && one.items.every((item) => bundle.includes(item)),
      );
      const worth = sum([...bundle.map((item) => rows[agent][item]), ...completed.map(({ bonus }) => whole(bonus))]);
      return agent in budgets && whole(budgets[agent]) < worth ? whole(budgets[agent]) : worth;
    };
    this.instance = instance;
    this.model = modelOf(instance);
    this.holders = groups ? Object.keys(groups) : range(rows.length);
    this.value = (holder, bundle) => (groups ? matched(groups[this.holders[holder]], bundle) : capped(holder, bundle));
    this.isExact = decimals <= 22 && sum(numbers.map(whole)) < 10n ** 14n;
  }

  /** With `tolerant`, up to twice the documented share of the largest value that the agent puts on a bundle or item. */
  flagsOf(bundles, tolerant) {
    const pairs = bundles.flatMap((_, agent) => {
      const values = bundles.map((bundle) => this.value(agent, bundle));
      const singles = this.model.items.map((_, item) => this.value(agent, [item]));
      const bar =
        values[agent] + (tolerant && !this.isExact ? largest([...values, ...singles]) / 500_000_000_000n : 0n);
      return bundles.map((other, holder) => ({
        envyFree: values[holder] <= bar,
        ef1: values[holder] <= bar || other.some((_, place) => this.value(agent, other.toSpliced(place, 1)) <= bar),
      }));
    });
    return { envyFree: pairs.every(({ envyFree }) => envyFree), ef1: pairs.every(({ ef1 }) => ef1) };
  }

  expectFlags(fairness, bundles) {
    const [strict, lenient] = [false, true].map((tolerant) => this.flagsOf(bundles, tolerant));
    for (const flag of ["envyFree", "ef1"])
      assert.equal(fairness[flag], (fairness[flag] ? lenient : strict)[flag], `${flag} is misreported`);
    assert.equal(fairness.complete, isComplete(this.model, bundles), "complete is misreported");
  }

  expectCheckOfAny(d, engine) {
    const bundles = anyAllocation(d, { agents: this.holders, supply: this.model.supply });
    const holdings = bundles.map((items, holder) => ({ agent: this.holders[holder], items }));
    this.expectFlags(check(this.instance, holdings, { engine }), bundles);
  }

  expectImpossible() {
    assert.fail("refused, but there are no rules");
  }

  expectResult({ fairness, bundles }) {
    assert.ok(fairness.ef1 && fairness.complete && fairness.feasible, "it is not a complete EF1 allocation");
    this.expectFlags(
      fairness,
      bundles.map(({ items }) => items),
    );
  }
}
