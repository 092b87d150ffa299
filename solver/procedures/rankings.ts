import { broken } from "../model/errors.js";
import type { Step } from "../model/result.js";
import { ItemSet } from "../valuations/item-set.js";
import type { Asking, Preferences } from "../valuations/valuation.js";

const UNKNOWN = 0;
const ENVIES = 1;
const CONTENT = 2;

/**
 * Lipton et al. (2004) from rankings alone. The kernel wants whole rows of numbers, so this graph is its own: it asks
 * about an edge only when it must, and keeps what it has learnt for as long as that follows. Own bundles only improve,
 * so contentment lasts until the other bundle grows; bundles only grow, so envy lasts until one's own changes.
 */
export class RankedGraph {
  /** By bundle. Bundles keep their numbers as they change hands. */
  private readonly contents: ItemSet[];
  private readonly held: number[];
  /** Bundle → agent → what is known. */
  private readonly edges: Uint8Array[];
  rotations = 0;

  constructor(
    agents: number,
    private readonly oracle: Preferences,
    private readonly trace?: Step[],
  ) {
    this.held = Array.from({ length: agents }, (_, agent) => agent);
    this.contents = this.held.map(() => new ItemSet());
    this.edges = this.held.map(() => new Uint8Array(agents).fill(CONTENT));
  }

  bundleOf(agent: number): ItemSet {
    return this.contents[this.held[agent]];
  }

  /** Undefined if the answers so far do not tell. */
  envies(agent: number, other: number): boolean | undefined {
    const edge = this.edges[this.held[other]][agent];
    return edge === UNKNOWN ? undefined : edge === ENVIES;
  }

  *give(item: number, unit: number): Asking<void> {
    const agent = yield* this.ensureUnenvied(this.agents());
    const bundle = this.held[agent];
    this.contents[bundle] = this.contents[bundle].plus(item);
    this.edges[bundle].fill(UNKNOWN);
    this.improved(agent);
    this.trace?.push({ type: "give", item: unit, agent });
  }

  *removeCycles(): Asking<void> {
    for (let rest = this.agents(); rest.length > 1; ) {
      const unenvied = yield* this.ensureUnenvied(rest);
      rest = rest.filter((agent) => agent !== unenvied);
    }
  }

  /** Those with the fewest items come first: they are the likeliest to be unenvied, and to envy. */
  private agents(): number[] {
    return this.held
      .map((_, agent) => agent)
      .sort((a, b) => this.bundleOf(a).items.length - this.bundleOf(b).items.length);
  }

  /**
   * Walks from agent to envier, until it finds somebody unenvied or closes a cycle. Each rotation makes one
   * more agent content with one more bundle, whatever the answers, so there are fewer of them than pairs.
   */
  private *ensureUnenvied(among: number[]): Asking<number> {
    for (let left = this.held.length ** 2; left > 0; left--) {
      const enviers = new Map<number, number>();
      let agent = among.find((candidate) => this.knownEnvier(candidate, among) === undefined) ?? among[0];
      while (!enviers.has(agent)) {
        const envier = this.knownEnvier(agent, among) ?? (yield* this.findEnvier(agent, among));
        if (envier === undefined) return agent;
        enviers.set(agent, envier);
        agent = envier;
      }
      const walk = [...enviers.keys()];
      this.rotate(walk.slice(walk.indexOf(agent)).reverse());
    }
    broken("Rotating cycles did not lessen the envy");
  }

  private knownEnvier(agent: number, among: number[]): number | undefined {
    return among.find((other) => this.envies(other, agent));
  }

  private *findEnvier(agent: number, among: number[]): Asking<number | undefined> {
    for (const other of among) {
      if (this.envies(other, agent) !== undefined) continue;
      const envies = yield* this.oracle.prefers(other, this.bundleOf(agent), this.bundleOf(other));
      this.edges[this.held[agent]][other] = envies ? ENVIES : CONTENT;
      if (envies) return other;
    }
    return undefined;
  }

  /** Each agent takes the bundle of the next. */
  private rotate(cycle: number[]): void {
    const bundles = cycle.map((agent) => this.held[agent]);
    for (const [place, agent] of cycle.entries()) {
      this.held[agent] = bundles[(place + 1) % cycle.length];
      this.improved(agent);
    }
    this.rotations++;
    this.trace?.push({ type: "rotate", cycle });
  }

  private improved(agent: number): void {
    for (const edges of this.edges) if (edges[agent] === ENVIES) edges[agent] = UNKNOWN;
    this.edges[this.held[agent]][agent] = CONTENT;
  }
}
