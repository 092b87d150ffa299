import { withAudit } from "../audit/check.js";
import { Comparer } from "../audit/comparison.js";
import { blankStandings } from "../audit/standings.js";
import { Terms } from "../audit/terms.js";
import { withKernel } from "../engine/pool.js";
import type { Engine } from "../model/instance.js";
import type { Feature, Problem } from "../model/problem.js";
import { temporary } from "../model/temporary.js";
import { firstWith } from "../rules/index.js";
import { Balance } from "./balance.js";

/** Up to this many agents, the tables of all pairs take 16 MB, and everybody is a party of their own. */
const AGENTS_APART = 1_000;

const OF_MONEY: readonly Feature[] = ["weights", "cash", "maxPayments"];

/**
 * How the bundles look to everybody, before payments. Agents who hold nothing must be paid alike, or one would envy another.
 * So among many agents, those with the same limit are one party, which wants a bundle as much as its keenest member does.
 */
export interface BundleViews {
  /** Party → its agents. */
  parties: number[][];
  weights: Float64Array;
  /** A party's value for a holder's bundle, under the rules and times `factor`, is at `party * parties + holder`. */
  views: Float64Array;
  factor: number;
  /** For a cycle of parties, the agents who make it. */
  agentsOn(cycle: Int32Array): number[];
}

export function viewsOf(problem: Problem, bundles: number[][], engine: Engine): BundleViews {
  const parties = partiesOf(problem, bundles);
  const n = parties.length;
  const views = temporary(new Float64Array(n * n));
  const keenest = parties.map((agents) => (agents.length > 1 ? new Int32Array(n).fill(agents[0]) : undefined));
  const factor = withWorths(problem, bundles, engine, n < bundles.length, (worth) => {
    for (const [other, [holder]] of parties.entries()) {
      for (let party = 0; party < n && bundles[holder].length > 0; party++) {
        const keen = keenest[party];
        let most = -Infinity;
        for (const agent of parties[party]) {
          const view = worth(agent, holder);
          if (keen && view > most) keen[other] = agent;
          most = Math.max(most, view);
        }
        views[party * n + other] = most;
      }
    }
  });
  return {
    parties,
    weights: Float64Array.from(parties, (agents) => sumOver(agents, problem.weights)),
    views,
    factor,
    agentsOn: (cycle) =>
      Array.from(cycle, (party, at) => keenest[party]?.[cycle[(at + 1) % cycle.length]] ?? parties[party][0]),
  };
}

/** Returns the factor of what `use` is told. An audit is faster, but looks at every pair, which is a waste if few hold anything. */
function withWorths(
  problem: Problem,
  bundles: number[][],
  engine: Engine,
  fewHold: boolean,
  use: (worth: (agent: number, holder: number) => number) => void,
): number {
  const features = problem.features.filter((feature) => !OF_MONEY.includes(feature));
  const plain = { ...problem, features, weights: undefined, cash: undefined };
  if (fewHold && !firstWith("notASum", features)) {
    const terms = new Terms(plain, bundles);
    const comparer = new Comparer(plain, bundles, terms, blankStandings(bundles.length));
    use((agent, holder) => comparer.worth(agent, holder, bundles[holder]));
    return terms.scale.factor;
  }
  return withAudit(plain, bundles, engine, (audit) => {
    use((agent, holder) => (agent === holder ? audit.own[agent] : audit.view(agent, holder).whole));
    return audit.factor;
  });
}

/** Without amounts, each agent counts 1. */
export function sumOver(agents: number[], amounts?: Float64Array): number {
  return agents.reduce((sum, agent) => sum + (amounts?.[agent] ?? 1), 0);
}

function partiesOf({ weights, rules }: Problem, bundles: number[][]): number[][] {
  const parties = new Map<number | string, number[]>();
  for (const [agent, { length }] of bundles.entries()) {
    const limit = (rules.maxPayments?.[agent] ?? Infinity) / (weights?.[agent] ?? 1);
    const key = length > 0 || bundles.length <= AGENTS_APART ? agent : `limit ${limit}`;
    if (!parties.get(key)?.push(agent)) parties.set(key, [agent]);
  }
  return [...parties.values()];
}

/** The parties' envy graph on the engine's kernel, valid only within `use`. No ledger may be open on a lent kernel. */
export function withBalance<T>({ weights, views }: BundleViews, engine: Engine, use: (balance: Balance) => T): T {
  return withKernel(engine, (kernel) => {
    const balance = new Balance(weights, kernel);
    balance.draw(views);
    return use(balance);
  });
}
