// The one search: from some starts, to the best allocation within the rules that its budget finds for the goal.

import { ANY_ENVY, BEYOND_ONE } from "../../assembly/search/envy-tracker.js";
import { ENVY, REVOKED, UNFAIRNESS, WASTE } from "../../assembly/search/incumbent.js";
import * as settings from "../../assembly/search/settings.js";
import { reheatWork, repairWork } from "./budget.js";
import { type Aim, type Found, type Search, withSearch } from "./search.js";
import type { Task } from "./task.js";

const BOTH = BEYOND_ONE | ANY_ENVY;

/** The result is no worse than any start. The search itself sets out from the last. */
export function improve(task: Task, starts: Uint16Array[], aim: Aim): Found {
  return withSearch(task, aim, (search) => {
    search.begin(starts);
    const phases =
      aim.work > 0
        ? [repairRules, restorePairs, raiseWelfare, priceEnvy, takeTurns, reheat, revoke, endEnvy, polish]
        : [polish];
    for (const phase of phases) if (phase === repairRules || search.keepsRules) phase(search);
    const proved = search.searchExactly();
    const envious = !search.isFair || search.best(ENVY) + search.best(WASTE) > 0;
    if (envious && search.keepsRules) levelUp(search);
    return search.found(proved, envious);
  });
}

/** A flow's start may break caps and quotas that cross. Each round cares less for welfare. */
function repairRules(search: Search): void {
  if (!search.breaksRules) return;
  search.priceRevocations();
  for (let step = 0; step < settings.STEPS && search.breaksRules; step++) {
    search.repairRules(repairWork(search.task.constraints) / settings.STEPS, step * settings.MOST_NOISE);
    search.task.report(step / settings.STEPS);
  }
  search.evaluate();
  if (search.breaksRules) search.returnToBest();
}

/** Gives back the earlier pairs that the start revoked for nothing, and allows no more revocations than are then left. */
function restorePairs(search: Search): void {
  if (search.best(REVOKED) > (search.task.plan.moves ?? 0)) {
    search.priceRevocations();
    search.descend(0, true);
    search.evaluate();
  }
  search.capRevocations();
}

/** A flow has done this already for the total, and a valuation that is not a sum has no cheap way to. */
function raiseWelfare(search: Search): void {
  const { task, aim, temperature } = search;
  if (task.valuation || (aim.goal === "total" && task.network.isExact)) return;
  if (aim.bids) search.bid();
  else {
    search.anneal({
      work: settings.WELFARE_SHARE * aim.work,
      temperature,
      cooling: settings.WELFARE_COOLING,
      price: 0,
    });
    search.anneal({ work: settings.QUENCH_SHARE * aim.work, temperature: 0, price: 0 });
  }
  search.descend(0, false);
  search.evaluate();
}

function priceEnvy(search: Search): void {
  if (!search.task.valuation && !search.hasEnvy) return;
  search.anneal({
    work: settings.PRICED_SHARE * search.aim.work,
    temperature: search.temperature / 2,
    cooling: settings.PRICED_COOLING,
    price: settings.FIRST_PRICE,
    rise: settings.PRICE_RISE,
    // Bidding leaves no welfare to be won here.
    until: () => !!search.aim.bids && !search.hasEnvy,
  });
}

/** Where seats may stay empty, picking in turns comes near EF1 far sooner than single moves do in a large table. */
function takeTurns(search: Search): void {
  if (search.isFair || !search.task.constraints.optional.some((seats) => seats > 0)) return;
  search.refillInTurns(reheatWork(search.task.constraints, search.aim.work));
  search.returnToBest();
}

/** While EF1 is missed. With an earlier division it is short, since a revocation may be all that is needed. */
function reheat(search: Search): void {
  const { task, aim } = search;
  if (search.isFair) return;
  const work = task.problem.rules.previous
    ? settings.REHEAT_BUDGETS * aim.work
    : reheatWork(task.constraints, aim.work);
  forEf1Alone(search, () => {
    for (let round = 0, before = Infinity; round < settings.REHEATS; round++) {
      const unfairness = search.best(UNFAIRNESS);
      if (unfairness > settings.FAR_FROM_FAIR && unfairness >= before) break;
      before = unfairness;
      search.anneal({
        work: work / settings.REHEATS,
        temperature: round * Math.max(search.temperature, settings.LEAST_REHEAT),
        price: settings.REHEAT_PRICE,
        rise: settings.REHEAT_PRICE_RISE,
        until: () => search.isFair,
      });
    }
    if (!search.isFair) regainWelfare(search);
  });
}

/** Where EF1 needs earlier pairs back: as few as will do, and then the welfare again. */
function revoke(search: Search): void {
  const { task, aim } = search;
  const isMinimal = (): boolean => search.isFair && search.best(REVOKED) <= (aim.leastRevoked ?? 0);
  if (!task.problem.rules.previous || task.plan.moves !== undefined || isMinimal()) return;
  forEf1Alone(search, () => {
    search.priceRevocations();
    for (let round = 0; round < settings.REHEATS; round++) {
      // One move can ease an agent's envy of everybody, so a round that starts afresh needs a price at which only the best
      // moves pay. The next refines what it found.
      const price = round % 2 === 0 ? 1 / (2 * task.constraints.agents) : 1;
      search.returnToBest();
      search.anneal({
        work: (settings.LONG_REHEAT_BUDGETS * aim.work) / settings.REHEATS,
        temperature: settings.REVOCATION_PRICE * settings.REVOKING_TEMPERATURE,
        cooling: settings.REVOKING_COOLING,
        price: settings.REVOCATION_PRICE * price,
        rise: settings.PRICE_RISE / price,
        until: isMinimal,
      });
    }
  });
  search.returnToBest();
  search.capRevocations();
  priceEnvy(search);
}

function endEnvy(search: Search): void {
  if (search.scope !== BOTH || search.best(ENVY) === 0) return;
  search.returnToBest();
  search.anneal({
    work: settings.ENVY_SHARE * search.aim.work,
    temperature: settings.ENVY_TEMPERATURE * search.temperature,
    cooling: settings.ENVY_COOLING,
    price: settings.ENVY_PRICE,
  });
  regainWelfare(search);
}

/** After a phase that spent welfare on fairness, wins back what it can without adding envy. */
function regainWelfare(search: Search): void {
  search.returnToBest();
  search.anneal({
    work: settings.WELFARE_SHARE * search.aim.work,
    temperature: search.temperature,
    cooling: settings.PRICED_COOLING,
    price: settings.PROHIBITIVE,
  });
}

/** Takes every gain that adds no envy. */
function polish(search: Search): void {
  const { work } = search.aim;
  search.returnToBest();
  search.capRevocations();
  search.anneal({ work: settings.QUENCH_SHARE * work, temperature: 0, price: settings.PROHIBITIVE });
  search.returnToBest();
  search.descend(settings.PROHIBITIVE, work > 0);
}

/** Where envy cannot be ended, less of it is no reason to withhold what helps somebody, hurts nobody and keeps EF1. */
function levelUp(search: Search): void {
  if (search.scope !== BOTH || search.aim.anyWillDo) return;
  search.setScope(BEYOND_ONE);
  search.setFloors();
  polish(search);
  search.searchExactly();
}

/** Lesser envy would only distract. */
function forEf1Alone(search: Search, run: () => void): void {
  if (search.scope === BOTH) search.setScope(BEYOND_ONE);
  run();
  if (search.scope === BOTH) search.setScope(BOTH);
}
