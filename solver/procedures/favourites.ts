import type { Dense } from "../model/dense.js";

/** The top of one agent's ranking, as a heap: the most valued first, and the lowest-numbered among equals. */
interface Ranking {
  keys: number[];
  /** Places in the pool. */
  items: number[];
  size: number;
  /** How many items were sampled for its cut-off. */
  samples: number;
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
    const { agents } = this.dense;
    // Where everybody will pick, all are ranked in one pass, which reads the table along its rows.
    if (this.rankings.length === 0 && this.pool.length >= agents) this.rank(0, agents, agents >> 3);
    let ranking = this.rankings[agent] ?? this.rank(agent, agent + 1, agents >> 3);
    while (this.taken[ranking.items[0]]) {
      const last = --ranking.size;
      if (last === 0) ranking = this.rank(agent, agent + 1, ranking.samples >> 2);
      else sink(ranking, 0, ranking.keys[last], ranking.items[last]);
    }
    return ranking;
  }

  /** An agent takes about 1/n of the pool, so only items as good as the best of a sample are ranked, until they run out. */
  private rank(from: number, to: number, samples: number): Ranking {
    const { pool, taken, rankings } = this;
    const { values, agents } = this.dense;
    const cutOffs = new Float64Array(to - from).fill(-Infinity);
    for (let sample = 0; sample < samples; sample++) {
      const place = Math.floor(((sample + 0.5) * pool.length) / samples);
      for (let lane = 0, at = pool[place] * agents + from; !taken[place] && lane < cutOffs.length; lane++, at++)
        if (values[at] > cutOffs[lane]) cutOffs[lane] = values[at];
    }
    for (let agent = from; agent < to; agent++) rankings[agent] = { keys: [], items: [], size: 0, samples };
    for (let place = 0; place < pool.length; place++) {
      if (taken[place]) continue;
      for (let lane = 0, at = pool[place] * agents + from; lane < cutOffs.length; lane++, at++) {
        if (values[at] < cutOffs[lane]) continue;
        const ranking = rankings[from + lane];
        ranking.keys.push(values[at]);
        ranking.size = ranking.items.push(place);
      }
    }
    for (const ranking of rankings.slice(from, to))
      for (let at = ranking.size >> 1; at >= 0; at--) sink(ranking, at, ranking.keys[at], ranking.items[at]);
    return rankings[from];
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
