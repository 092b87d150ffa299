import { Bids } from "../engine/bids.js";
import type { EnvyGraph } from "../engine/graph.js";
import { NONE } from "../engine/kernel.js";
import type { Ledger } from "../engine/ledger.js";

/** How much of their forecast counts as won already. More evens out the bids, until EF1 starts to turn bidders away. */
const DAMPING = 2;

/** An even share of all that was seen overstates a burden by far, since each chore goes to one who finds it light. */
const DAMPING_OF_UNSEEN_CHORES = 0.3;

/** Each agent and each item adds this many second offers to the budget, so the time stays linear in the table's size. */
const OFFERS = 16;

/** Without a plan, the first bids would rest on no knowledge of the agents. So this many items are picked in turn instead. */
export const OPENING = 128;

/** The bidding for goods and for chores, with nothing won yet. */
export function openBidding(ledger: Ledger, forecast?: readonly number[]): [Bids, Bids] {
  const { agents } = ledger.shape;
  const goods = new Bids(ledger, false);
  const chores = new Bids(ledger, true);
  goods.open(DAMPING, forecast?.slice(0, agents));
  chores.open(forecast ? DAMPING : DAMPING_OF_UNSEEN_CHORES, forecast?.slice(agents));
  return [goods, chores];
}

/**
 * Each item goes to the highest bidder with whom the allocation stays EF1. The unenvied always qualify for a good, and
 * the unenvious for a chore, so envy cycles find a taker when the offers do not. Goods must come first.
 */
export class Market {
  offersLeft: number;
  private readonly goods: Bids;
  private readonly chores: Bids;

  /** `forecast` is what each agent can expect of the goods, followed by the same for the chores. */
  constructor(
    private readonly graph: EnvyGraph,
    readonly forecast?: readonly number[],
  ) {
    const { ledger, agents } = graph;
    this.offersLeft = OFFERS * agents;
    [this.goods, this.chores] = openBidding(ledger, forecast);
  }

  /** Learns from a staged item that is given out some other way. */
  observe(index: number, slot: number): void {
    (this.graph.ledger.highs[slot] > 0 ? this.goods : this.chores).observe(index);
  }

  /** Takes over from whatever gave out the items so far. */
  takeOver(): void {
    for (let agent = 0; agent < this.graph.agents; agent++) {
      this.goods.setWon(agent, Math.max(0, this.graph.ownValue(agent)));
      this.settle(agent);
    }
  }

  /** Gives out the item that is staged as `index` and loaded into `slot`. Its highest value must not be 0. */
  give(index: number, slot: number): void {
    const { graph } = this;
    const { rotations } = graph;
    const high = graph.ledger.highs[slot];
    this.offersLeft += OFFERS;
    if (high < 0) graph.inChores = true;
    const taker = high > 0 ? this.takerOfGood(index, slot) : this.takerOfChore(index, slot);
    graph.give(taker, slot);
    this.settle(taker);
    for (let agent = 0; graph.rotations > rotations && agent < graph.agents; agent++) this.settle(agent);
  }

  private takerOfGood(index: number, slot: number): number {
    const { graph, goods } = this;
    let agent = goods.take(index);
    for (; agent !== NONE && graph.itemValue(agent, slot) > 0; agent = goods.passOver(agent)) {
      if (graph.ledger.kernel.mayGain(agent, slot)) return agent;
      if (!this.mayOfferAgain()) break;
    }
    // Only those who want it can envy it.
    return graph.ensureUnenviedAmong((other) => graph.itemValue(other, slot) > 0, Math.max(agent, 0));
  }

  private takerOfChore(index: number, slot: number): number {
    const { graph, chores } = this;
    let agent = chores.take(index);
    for (; agent !== NONE; agent = chores.passOver(agent)) {
      if (graph.ledger.kernel.mayBear(agent, slot)) return agent;
      if (!this.mayOfferAgain()) break;
    }
    return graph.ensureUnenvious(Math.max(agent, 0));
  }

  private mayOfferAgain(): boolean {
    if (this.offersLeft === 0) return false;
    this.offersLeft--;
    return true;
  }

  /**
   * After an agent's own value changed. Their burden is how far it has fallen since the goods ended, without the heaviest
   * chore: one costly chore would otherwise stop their bundle from growing, and so everybody's who finds it light.
   */
  private settle(agent: number): void {
    const { graph, goods, chores } = this;
    const own = graph.ownValue(agent);
    if (graph.inChores) chores.setWon(agent, Math.max(0, goods.wonBy(agent) - own - graph.heaviestChore(agent)));
    else goods.setWon(agent, own);
  }
}
