// The audit of additive valuations, which the kernel does from the tables that it keeps as items are given.

import { Ledger } from "../engine/ledger.js";
import { blockSize, sweep } from "../engine/sweep.js";
import type { Engine } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import { TOLERANCE } from "../model/scale.js";
import { cellPlace } from "../model/table.js";
import { auditRules } from "./rules.js";
import {
  type Audit,
  type Bundles,
  blankStandings,
  type Decisive,
  holdersByItem,
  less,
  type Standings,
  type View,
} from "./standings.js";
import { auditUnderRules } from "./under-rules.js";

/** Valid while the ledger is open. `unplaced` folds in items that are in no bundle, or in too many. */
export function standingsOf(
  ledger: Ledger,
  unplaced?: (total: Float64Array, outside: Float64Array) => void,
): Standings {
  const { stride, scale, shape } = ledger;
  const { summary, total, held, worth, best, least, worst, lightest } = ledger.views;
  const n = shape.agents;
  const standings = blankStandings(n);
  const { own, slack, stretched } = standings;
  const cell = (holder: number, agent: number): number => held[holder] * stride + agent;
  const heaviestChore = (agent: number): number => (shape.signed ? worst[cell(agent, agent)] : 0);
  const lessLightestChore = (agent: number, whole: number): number =>
    shape.signed && lightest[cell(agent, agent)] > 0 ? whole - lightest[cell(agent, agent)] : -Infinity;

  total.fill(0);
  for (let agent = 0; agent < n; agent++) {
    own[agent] = worth[cell(agent, agent)];
    summary[agent] = heaviestChore(agent);
    for (let row = 1; row < 4; row++) summary[row * stride + agent] = own[agent];
    summary[4 * stride + agent] = 0;
  }
  ledger.kernel.audit();
  for (let agent = 0; agent < n; agent++) {
    const whole = summary[stride + agent];
    standings.total[agent] = total[agent];
    standings.whole[agent] = whole;
    standings.lessOne[agent] = summary[2 * stride + agent];
    standings.lessAny[agent] = Math.max(summary[3 * stride + agent], lessLightestChore(agent, whole));
    stretched[agent] = summary[4 * stride + agent];
  }
  unplaced?.(standings.total, stretched);
  for (let agent = 0; agent < n; agent++) {
    const step = Math.max(stretched[agent], heaviestChore(agent));
    if (!scale.exact) slack[agent] = TOLERANCE * Math.max(standings.whole[agent], best[cell(agent, agent)], step);
    stretched[agent] = own[agent] + step;
  }
  // The tolerance follows the largest size that an agent puts on any bundle or item, below 0 as well as above.
  for (let row = 0; shape.signed && !scale.exact && row < worth.length; row += stride) {
    for (let agent = 0; agent < n; agent++) {
      const size = TOLERANCE * Math.max(worst[row + agent], -worth[row + agent]);
      if (size > slack[agent]) slack[agent] = size;
    }
  }

  return Object.assign(standings, {
    factor: scale.factor,
    hasChores: shape.signed,
    view(agent: number, holder: number): View {
      const at = cell(holder, agent);
      const whole = worth[at];
      return {
        whole,
        lessOne: whole - Math.max(best[at], heaviestChore(agent)),
        lessAny: Math.max(least[at] > 0 ? whole - least[at] : -Infinity, lessLightestChore(agent, whole)),
      };
    },
  });
}

/** Whether everybody could hold every bundle, and all are compared as they are: then the kernel's sums tell all. */
function isPlain(problem: Problem, bundles: Bundles): boolean {
  const { loads, seats, categories } = problem.rules;
  if (loads || seats || problem.weights || problem.cash || bundles.payments) return false;
  if (categories.length === 0) return true;
  const { complete, feasible } = auditRules(problem, bundles);
  return !complete && !feasible && categories.every(({ caps }) => caps.size === 0);
}

/** Audits anyone's bundles. The audit is valid only within `use`. */
export function withAdditiveAudit<T>(problem: Problem, bundles: Bundles, engine: Engine, use: (audit: Audit) => T): T {
  if (!isPlain(problem, bundles)) return use(auditUnderRules(problem, bundles));
  const { agents, items, table, units } = problem;
  const ledger = new Ledger({
    agents: agents.count,
    engine,
    block: blockSize(agents.count, items.count, table.byAgent),
    place: (agent, item) => cellPlace(agents, agent, items.label(item)),
  });
  try {
    const { starts, holders } = holdersByItem(bundles, items.count);
    const missing = (item: number): number => units.copiesOf(item) - (starts[item + 1] - starts[item]);
    const misplaced: number[] = [];
    sweep(ledger, table.block, items.count, Number, (index, item) => {
      ledger.read(index, 0);
      ledger.accept(index, 0, item, Math.max(units.copiesOf(item), starts[item + 1] - starts[item]));
      for (let at = starts[item]; at < starts[item + 1]; at++) ledger.add(holders[at], 0, false);
      if (missing(item) !== 0) misplaced.push(item);
    });
    // These items are read again, because only now is the scale final.
    const standings = standingsOf(ledger, (total, outside) =>
      sweep(
        ledger,
        table.block,
        misplaced.length,
        (position) => misplaced[position],
        (index, position) => {
          ledger.read(index, 0);
          const { slots } = ledger.views;
          const times = missing(misplaced[position]);
          for (let agent = 0; agent < agents.count; agent++) {
            total[agent] += times * slots[agent];
            if (times > 0) outside[agent] = Math.max(outside[agent], slots[agent]);
          }
        },
      ),
    );
    const decisive = (agent: number, holder: number): Decisive | undefined => {
      let found: Decisive | undefined;
      let most = 0;
      for (const isOwnChore of [false, true]) {
        for (const item of bundles[isOwnChore ? agent : holder]) {
          const relief = isOwnChore ? -table.at(agent, item) : table.at(agent, item);
          if (relief > most) found = { item, isOwnChore };
          most = Math.max(most, relief);
        }
      }
      return found;
    };
    const worth = (agent: number, holder: number, without?: number): number =>
      without === undefined
        ? standings.view(agent, holder).whole
        : less(bundles[holder], without).reduce((sum, item) => sum + ledger.scale.apply(table.at(agent, item)), 0);
    return use({ ...standings, decisive, worth });
  } finally {
    ledger.close();
  }
}
