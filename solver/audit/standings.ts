/** Holder → the indices of their items; and, if anybody has one, holder → their payment, unscaled. */
export interface Bundles extends Array<number[]> {
  payments?: Float64Array;
}

/**
 * How one bundle looks to an agent, as amounts to hold against their own value. Rules, weights and payments are all
 * folded in: `whole` is what the agent's own items would have to be worth for them to be level with its holder.
 */
export interface View {
  whole: number;
  /** What is left of that once the one item that helps most is removed: a good from it, or a chore from their own. */
  lessOne: number;
  /** The same for the item that helps least. */
  lessAny: number;
}

export const VIEWS = ["whole", "lessOne", "lessAny"] as const;

/** All that the fairness flags need to know of an allocation, whatever the valuation. Arrays are by agent, and scaled. */
export interface Standings extends Record<keyof View, Float64Array> {
  factor: number;
  hasChores: boolean;
  /** The value of their own items. */
  own: Float64Array;
  /** The value of all the items. */
  total: Float64Array;
  /** Their own value with the best good added or the worst chore removed. May stop rising once it reaches their share. */
  stretched: Float64Array;
  /** Differences up to this are ties; 0 where arithmetic is exact. */
  slack: Float64Array;
  /** Fair shares, cash included. Absent where each is `total` divided by the number of agents. Each is at most its ceiling. */
  shares?: { ceilings: Float64Array; of(agent: number): number };
  /** What each receives, and the unit to which that may have been rounded. */
  paid?: { amounts: Float64Array; unit: number };
  /** The views that were too costly to settle for some pair, and may be too low. */
  unsettled?: Set<keyof View>;
  /** `whole`, `lessOne` and `lessAny` hold the most of these over all bundles, or else the agent's own value. */
  view(agent: number, holder: number): View;
}

export function blankStandings(agents: number): Omit<Standings, "factor" | "hasChores" | "view"> {
  const buffer = new Float64Array(7 * agents);
  const row = (index: number): Float64Array => buffer.subarray(index * agents, (index + 1) * agents);
  return {
    own: row(0),
    total: row(1),
    stretched: row(2),
    slack: row(3),
    whole: row(4),
    lessOne: row(5),
    lessAny: row(6),
  };
}

/** An item that accounts for an agent's envy: a good of the envied bundle, or a chore of their own. */
export interface Decisive {
  item: number;
  isOwnChore: boolean;
}

/** Standings that can also name items. */
export interface Audit extends Standings {
  decisive(agent: number, holder: number): Decisive | undefined;
  /** What a bundle is worth to an agent, within their rules but before weights and payments, perhaps less one item. */
  worth(agent: number, holder: number, without?: number): number;
}

/** A bundle less one unit of an item, if one is named. */
export function less(bundle: number[], item?: number): number[] {
  return item === undefined ? bundle : bundle.toSpliced(bundle.indexOf(item), 1);
}

/** An item's holders are `holders[starts[item]]` up to `holders[starts[item + 1]]`. */
export function holdersByItem(bundles: number[][], items: number): { starts: Int32Array; holders: Uint16Array } {
  const starts = new Int32Array(items + 1);
  for (const bundle of bundles) for (const item of bundle) starts[item]++;
  for (let item = 1; item <= items; item++) starts[item] += starts[item - 1];
  const holders = new Uint16Array(starts[items]);
  for (const [holder, bundle] of bundles.entries()) for (const item of bundle) holders[--starts[item]] = holder;
  return { starts, holders };
}
