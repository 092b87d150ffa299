import type { Category } from "./features.js";
import type { Names } from "./names.js";

/** Who may hold what. Agents and items are indices. Its fields are plain data, so that it can cross to a worker. */
export class Rules {
  categories: Category[] = [];
  /** 1 at `item * agents + agent` for each forbidden pair. */
  forbidden?: Uint8Array;
  private readonly agents: number;

  constructor(holders: Names) {
    this.agents = holders.count;
  }

  allows(agent: number, item: number): boolean {
    return !this.forbidden?.[item * this.agents + agent];
  }
}
