import type { Dense } from "../../model/dense.js";

/** An allocation of additive items in which any item can change hands, with all that is needed to recheck EF1. */
export class Division {
  /** Agent → their bundle's value to them. */
  readonly own: Float64Array;
  /** Holder × viewer: the bundle's value, and that of its best good (or 0). */
  readonly worth: Float64Array;
  private readonly best: Float64Array;
  /** Agent → the cost of their heaviest chore (or 0). */
  private readonly worst: Float64Array;
  readonly bundles: number[][];
  /** Item → its place in its bundle. */
  private readonly places: Int32Array;
  /** Operations so far. */
  work = 0;

  /** Changes `owners` in place. */
  constructor(
    readonly dense: Dense,
    readonly owners: Uint16Array,
  ) {
    const { agents: n, items } = dense;
    this.own = new Float64Array(n);
    this.worst = new Float64Array(n);
    this.worth = new Float64Array(n * n);
    this.best = new Float64Array(n * n);
    this.bundles = Array.from({ length: n }, () => []);
    this.places = new Int32Array(items);
    for (let item = 0; item < items; item++) this.add(item, owners[item]);
    this.work = 0;
  }

  move(item: number, to: number): void {
    this.remove(item);
    this.add(item, to);
  }

  isFair(): boolean {
    return this.own.every((_, agent) => this.isFairAround(agent));
  }

  /** Whether EF1 holds for every pair that includes this agent. */
  isFairAround(agent: number): boolean {
    const { own, worth, best, worst } = this;
    const n = own.length;
    for (let other = 0; other < n; other++) {
      const seen = agent * n + other;
      const seeing = other * n + agent;
      if (worth[seen] - Math.max(best[seen], worst[other]) > own[other]) return false;
      if (worth[seeing] - Math.max(best[seeing], worst[agent]) > own[agent]) return false;
      this.work += 2;
    }
    return true;
  }

  /** False if adding the item is sure to break EF1 for an agent who does not mind it. Much cheaper than moving it. */
  mayReceive(agent: number, item: number): boolean {
    const { own, worth, best, worst } = this;
    const { agents: n, values } = this.dense;
    const giver = this.owners[item];
    for (let viewer = 0; viewer < n; viewer++) {
      const value = values[item * n + viewer];
      const seen = agent * n + viewer;
      const ownAfter = viewer === giver ? own[viewer] - value : own[viewer];
      if (viewer !== agent && worth[seen] + value - Math.max(best[seen], value, worst[viewer]) > ownAfter) return false;
      this.work++;
    }
    return true;
  }

  private add(item: number, agent: number): void {
    const { worth, best } = this;
    const { agents: n, values } = this.dense;
    for (let viewer = 0, at = agent * n, from = item * n; viewer < n; viewer++, at++, from++) {
      worth[at] += values[from];
      if (values[from] > best[at]) best[at] = values[from];
    }
    this.own[agent] = worth[agent * n + agent];
    this.worst[agent] = Math.max(this.worst[agent], -values[item * n + agent]);
    this.owners[item] = agent;
    this.places[item] = this.bundles[agent].push(item) - 1;
    this.work += n + 8;
  }

  private remove(item: number): void {
    const { worth, best, worst, places } = this;
    const { agents: n, values } = this.dense;
    const agent = this.owners[item];
    const bundle = this.bundles[agent];
    const last = bundle.pop() as number;
    if (last !== item) {
      bundle[places[item]] = last;
      places[last] = places[item];
    }
    for (let viewer = 0, at = agent * n, from = item * n; viewer < n; viewer++, at++, from++) {
      worth[at] = bundle.length === 0 ? 0 : worth[at] - values[from];
      if (values[from] === best[at]) best[at] = this.largest(bundle, viewer, 1, best[at]);
    }
    this.own[agent] = worth[agent * n + agent];
    if (-values[item * n + agent] === worst[agent]) worst[agent] = this.largest(bundle, agent, -1, worst[agent]);
    this.work += n + 8;
  }

  /** The largest of 0 and `sign` times each item's value, which is known not to pass `bound`. */
  private largest(bundle: number[], viewer: number, sign: number, bound: number): number {
    const { agents: n, values } = this.dense;
    let largest = 0;
    let place = 0;
    for (; place < bundle.length && largest < bound; place++)
      largest = Math.max(largest, sign * values[bundle[place] * n + viewer]);
    this.work += 2 * place;
    return largest;
  }
}
