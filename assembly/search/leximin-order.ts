import { type Ints, ints, type Reals, reals } from "./machine.js";

/** Levels that differ by less than this share are equal. */
const ROUNDING: f64 = 1e-13;

/** Compares the agents' levels, lowest first, with the best so far. */
export class LeximinOrder {
  /** By agent: the levels to compare. */
  readonly levels: Reals;
  /** Ascending. */
  readonly best: Reals;
  /** The agents by level. It changes little between calls, so insertion sorts it fastest. */
  private readonly order: Ints;

  constructor(private readonly agents: i32) {
    this.levels = reals(agents);
    this.best = reals(agents);
    this.order = ints(agents);
    for (let agent = 0; agent < agents; agent++) this.order[agent] = agent;
  }

  /** Negative if `levels` are better, and positive if they are worse. */
  compare(): i32 {
    this.sort();
    for (let place = 0; place < this.agents; place++) {
      const lead = this.levels[this.order[place]] - this.best[place];
      if (Math.abs(lead) > ROUNDING * Math.abs(this.best[place])) return lead > 0 ? -1 : 1;
    }
    return 0;
  }

  keep(): void {
    this.sort();
    for (let place = 0; place < this.agents; place++) this.best[place] = this.levels[this.order[place]];
  }

  private sort(): void {
    const order = this.order;
    for (let index = 1; index < this.agents; index++) {
      const agent = order[index];
      let place = index;
      for (; place > 0 && this.levels[order[place - 1]] > this.levels[agent]; place--) order[place] = order[place - 1];
      order[place] = agent;
    }
  }
}
