import type { Dense } from "../model/dense.js";

/** One agent's ranking of the pool, as a heap: the most valued first, and the lowest-numbered among equals. */
interface Ranking {
  keys: Float64Array;
  items: Int32Array;
  size: number;
}

/** A pool of items that agents take from, which knows each agent's favourite among those left. */
export class Favourites {
  private readonly rankings: Ranking[] = [];
  private readonly taken: Uint8Array;
  left: number;

  constructor(
    private readonly dense: Dense,
    private readonly pool: readonly number[],
  ) {
    this.taken = new Uint8Array(pool.length);
    this.left = pool.length;
  }

  /** The favourite's value. The pool must not be empty. */
  value(agent: number): number {
    return this.ranking(agent).keys[0];
  }

  /** Removes the favourite and returns it. */
  take(agent: number): number {
    const place = this.ranking(agent).items[0];
    this.taken[place] = 1;
    this.left--;
    return this.pool[place];
  }

  private ranking(agent: number): Ranking {
    this.rankings[agent] ??= this.rank(agent);
    const ranking = this.rankings[agent];
    while (this.taken[ranking.items[0]]) {
      const last = --ranking.size;
      sink(ranking, 0, ranking.keys[last], ranking.items[last]);
    }
    return ranking;
  }

  private rank(agent: number): Ranking {
    const { pool, taken, left } = this;
    const { values, agents } = this.dense;
    const ranking = { keys: new Float64Array(left), items: new Int32Array(left), size: left };
    for (let place = pool.length - 1, at = left - 1; at >= 0; place--) {
      if (!taken[place]) sink(ranking, at--, values[pool[place] * agents + agent], place);
    }
    return ranking;
  }
}

function sink({ keys, items, size }: Ranking, from: number, key: number, item: number): void {
  let at = from;
  for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
    const right = child + 1;
    if (right < size && (keys[right] > keys[child] || (keys[right] === keys[child] && items[right] < items[child])))
      child++;
    if (key > keys[child] || (key === keys[child] && item < items[child])) break;
    keys[at] = keys[child];
    items[at] = items[child];
    at = child;
  }
  keys[at] = key;
  items[at] = item;
}
