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
  private readonly scores: Float64Array;

  constructor(
    private readonly division: Division,
    private readonly objective: Objective,
    private readonly allowed: Allowed,
    pools: Pool[],
    private readonly trace?: Step[],
  ) {
    const { agents: n, items } = division.dense;
    this.scores = new Float64Array(n);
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

  /** Goes on until no move or swap helps, or `budget` operations are spent. Swaps cost more, so they come second. */
  run(budget: number): void {
    const { division } = this;
    const { items } = division.dense;
    const pass = (attempt: (item: number) => boolean): boolean => {
      let changed = false;
      for (let item = 0; item < items && division.work < budget; item++) changed = attempt(item) || changed;
      return changed;
    };
    while (pass((item) => this.tryMoves(item)) || pass((item) => this.trySwaps(item)));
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
    const row = this.poolOf[item] * this.scores.length;
    this.room[row + this.division.owners[item]]++;
    this.room[row + to]--;
    this.division.move(item, to);
  }

  /** Offers an item to those who would raise the objective, the best first. */
  private tryMoves(item: number): boolean {
    const { division, objective, scores } = this;
    const { own, dense } = division;
    const { agents: n, values } = dense;
    const from = division.owners[item];
    const rest = own[from] - values[item * n + from];
    let hopeful = 0;
    for (let to = 0; to < n; to++) {
      const after = objective.pair(from, rest, to, own[to] + values[item * n + to]);
      const before = objective.pair(from, own[from], to, own[to]);
      scores[to] = to !== from && after > before * MARGIN && this.fits(item, to) ? after / before : 0;
      if (scores[to]) hopeful++;
    }
    for (division.work += n; hopeful > 0; hopeful--, division.work += n) {
      let best = 0;
      for (let to = 1; to < n; to++) if (scores[to] > scores[best] * MARGIN) best = to;
      if (this.tryMove(item, best)) return true;
      scores[best] = 0;
    }
    return false;
  }

  private trySwaps(item: number): boolean {
    const { division, objective } = this;
    const { own, owners, dense } = division;
    const { agents: n, items, values } = dense;
    const a = owners[item];
    const restA = own[a] - values[item * n + a];
    for (let other = item + 1; other < items; other++) {
      const b = owners[other];
      const ownB = own[b] - values[other * n + b] + values[item * n + b];
      const after = objective.pair(a, restA + values[other * n + a], b, ownB);
      if (a !== b && after > objective.pair(a, own[a], b, own[b]) * MARGIN && this.trySwap(item, other)) {
        division.work += 2 * (other - item);
        return true;
      }
    }
    division.work += 2 * (items - item);
    return false;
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
