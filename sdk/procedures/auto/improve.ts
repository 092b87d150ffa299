import type { Step } from "../../model/result.js";
import type { Pool } from "../capped.js";
import type { Allowed } from "../forbidden.js";
import type { Division } from "./division.js";
import { MARGIN, type Objective } from "./objective.js";

/** Moves and swaps that raise the objective, and keep EF1 and every constraint. */
export class LocalSearch {
  /** Item → its pool, and pool × agent → how many more of it they may take. */
  private readonly poolOf: Int32Array;
  private readonly room: Float64Array;
  /** Agent → what a little more value to them adds to the objective. */
  private readonly slopes: Float64Array;
  /** Scratch space, by agent and by item. */
  private readonly scores: Float64Array;
  private readonly gains: Float64Array;

  constructor(
    private readonly division: Division,
    private readonly objective: Objective,
    private readonly allowed: Allowed,
    pools: Pool[],
    private readonly trace?: Step[],
  ) {
    const { agents: n, items } = division.dense;
    this.scores = new Float64Array(n);
    this.slopes = division.own.map((own, agent) => objective.slope(agent, own));
    this.gains = new Float64Array(items);
    this.poolOf = new Int32Array(items);
    this.room = new Float64Array(Math.max(1, pools.length) * n).fill(Infinity);
    for (const [pool, { items, cap }] of pools.entries()) {
      this.room.fill(cap, pool * n, (pool + 1) * n);
      for (const item of items) {
        this.poolOf[item] = pool;
        this.room[pool * n + division.owners[item]]--;
      }
    }
  }

  /** Goes on until no move or swap helps, or `budget` operations are spent. */
  run(budget: number): void {
    const { division } = this;
    const { agents, items } = division.dense;
    for (let changed = true; changed; ) {
      changed = false;
      for (let item = 0; item < items && division.work < budget; item++) changed = this.tryMoves(item) || changed;
      for (let a = 0; a < agents; a++) {
        for (let b = a + 1; b < agents && division.work < budget; b++) changed = this.trySwaps(a, b, budget) || changed;
      }
    }
  }

  /** Moves items from agents who gain nothing from them to agents who do. Each item moves once, so it needs no budget. */
  releaseWorthless(): void {
    const { dense, owners } = this.division;
    const { agents: n, items, values } = dense;
    for (let changed = true; changed; ) {
      changed = false;
      for (let item = 0; item < items; item++) {
        for (let to = 0; to < n && values[item * n + owners[item]] <= 0; to++) {
          if (values[item * n + to] > 0 && this.tryMove(item, to)) changed = true;
        }
      }
    }
  }

  /** Moves an item, whatever follows from that. */
  relocate(item: number, to: number): void {
    const { division, objective, slopes } = this;
    const from = division.owners[item];
    const row = this.poolOf[item] * slopes.length;
    this.room[row + from]++;
    this.room[row + to]--;
    division.move(item, to);
    slopes[from] = objective.slope(from, division.own[from]);
    slopes[to] = objective.slope(to, division.own[to]);
  }

  /** Offers an item to those who would raise the objective, the best first. */
  private tryMoves(item: number): boolean {
    const { division, objective, scores, slopes } = this;
    const { own, dense } = division;
    const { agents: n, values } = dense;
    const from = division.owners[item];
    const rest = own[from] - values[item * n + from];
    const loss = values[item * n + from] * slopes[from];
    const hopefuls: number[] = [];
    for (let to = 0; to < n; to++) {
      if (values[item * n + to] * slopes[to] <= loss || !this.fits(item, to)) continue;
      const after = objective.pair(from, rest, to, own[to] + values[item * n + to]);
      scores[to] = after / objective.pair(from, own[from], to, own[to]);
      if (scores[to] > MARGIN) hopefuls.push(to);
    }
    for (division.work += n; hopefuls.length > 0; division.work += hopefuls.length) {
      let best = 0;
      for (let place = 1; place < hopefuls.length; place++) {
        if (scores[hopefuls[place]] > scores[hopefuls[best]] * MARGIN) best = place;
      }
      if (this.tryMove(item, hopefuls.splice(best, 1)[0])) return true;
    }
    return false;
  }

  /** To first order a swap gains what its two moves would, and in truth no more. So most need not be looked at. */
  private trySwaps(a: number, b: number, budget: number): boolean {
    const { division, objective, gains } = this;
    const { own, owners, dense, bundles } = division;
    const { agents: n, values } = dense;
    const [topA, topB] = [this.noteGains(a, b), this.noteGains(b, a)];
    if (topA + topB <= 0) return false;
    const offered = bundles[a].filter((item) => gains[item] + topB > 0);
    const asked = bundles[b].filter((item) => gains[item] + topA > 0);
    let changed = false;
    for (const item of offered) {
      for (let place = 0; place < asked.length && owners[item] === a && division.work < budget; place++) {
        const other = asked[place];
        division.work++;
        if (gains[item] + gains[other] <= 0 || owners[other] !== b) continue;
        division.work += 4;
        const ownA = own[a] - values[item * n + a] + values[other * n + a];
        const ownB = own[b] - values[other * n + b] + values[item * n + b];
        const helps = objective.pair(a, ownA, b, ownB) > objective.pair(a, own[a], b, own[b]) * MARGIN;
        changed = (helps && this.trySwap(item, other)) || changed;
      }
    }
    return changed;
  }

  /** Notes what moving each of an agent's items to another would gain, to first order, and returns the most. */
  private noteGains(from: number, to: number): number {
    const { division, slopes, gains } = this;
    const { agents: n, values } = division.dense;
    const bundle = division.bundles[from];
    let top = -Infinity;
    for (const item of bundle) {
      gains[item] = values[item * n + to] * slopes[to] - values[item * n + from] * slopes[from];
      if (gains[item] > top) top = gains[item];
    }
    // These reads are scattered, and so cost more than others.
    division.work += 2 * bundle.length + 4;
    return top;
  }

  private fits(item: number, to: number, makingRoom = false): boolean {
    return (makingRoom || this.room[this.poolOf[item] * this.scores.length + to] > 0) && this.allowed(to, item);
  }

  private tryMove(item: number, to: number): boolean {
    const from = this.division.owners[item];
    return this.fits(item, to) && this.division.mayReceive(to, item) && this.tryTogether([{ item, from, to }]);
  }

  private trySwap(item: number, other: number): boolean {
    const a = this.division.owners[item];
    const b = this.division.owners[other];
    const samePool = this.poolOf[item] === this.poolOf[other];
    if (!this.fits(item, b, samePool) || !this.fits(other, a, samePool)) return false;
    return this.tryTogether([
      { item, from: a, to: b },
      { item: other, from: b, to: a },
    ]);
  }

  /** Makes moves between two agents, and takes them back if they break EF1. */
  private tryTogether(moves: { item: number; from: number; to: number }[]): boolean {
    for (const { item, to } of moves) this.relocate(item, to);
    const fair = this.division.isFairAround(moves[0].from) && this.division.isFairAround(moves[0].to);
    if (fair) this.trace?.push({ type: "move", moves });
    else for (const { item, from } of moves) this.relocate(item, from);
    return fair;
  }
}
