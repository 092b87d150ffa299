// What the quotas count in an allocation, and which of them a change to it would break.

/** Bounds on the number of pairs of these agents and items, in all or for each of one side. */
export interface PairQuota {
  name: string;
  /** Ascending. Absent is all. */
  agents?: number[];
  items?: number[];
  per?: "agent" | "item";
  min: number;
  /** Infinity is none. */
  max: number;
  /** Only with a `min` of 2 or more. */
  orNone: boolean;
}

/** A count that its quota does not allow. With `per`, it is that of the agent or item `of`. */
export interface Miss {
  quota: PairQuota;
  of: number;
  count: number;
}

/** An agent gains, or with -1 loses, a unit of an item. */
export type Shift = [agent: number, item: number, by: 1 | -1];

type Counts = Map<PairQuota, Map<number, number>>;

export function admits({ min, max, orNone }: PairQuota, count: number): boolean {
  return (count >= min && count <= max) || (orNone && count === 0);
}

/** Whether a quota's agents or items have this one. */
export function isAmong(members: readonly number[] | undefined, index: number): boolean {
  if (!members) return true;
  let [low, high] = [0, members.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (members[middle] < index) low = middle + 1;
    else high = middle;
  }
  return members[low] === index;
}

export class QuotaCounts {
  /** Each quota is in one of these: under its agents if it names them, or else under its items, or else by itself. */
  private readonly byAgent = new Map<number, PairQuota[]>();
  private readonly byItem = new Map<number, PairQuota[]>();
  private readonly general: PairQuota[] = [];
  private readonly counts: Counts = new Map();

  constructor(
    private readonly quotas: PairQuota[],
    private readonly bundles: number[][],
  ) {
    for (const quota of quotas) {
      const [index, members] = quota.agents ? [this.byAgent, quota.agents] : [this.byItem, quota.items];
      if (!members) this.general.push(quota);
      else for (const member of members) if (!index.get(member)?.push(quota)) index.set(member, [quota]);
    }
    for (const [agent, bundle] of bundles.entries()) for (const item of bundle) this.add(this.counts, [agent, item, 1]);
  }

  firstMiss(itemCount: number): Miss | undefined {
    for (const quota of this.quotas) {
      const [members, all] = quota.per === "agent" ? [quota.agents, this.bundles.length] : [quota.items, itemCount];
      for (let at = 0; at < (quota.per ? (members?.length ?? all) : 1); at++) {
        const of = quota.per ? (members?.[at] ?? at) : 0;
        const count = this.counts.get(quota)?.get(of) ?? 0;
        if (!admits(quota, count)) return { quota, of, count };
      }
    }
    return undefined;
  }

  /** A count that these shifts, made together, would change to one that is not allowed. */
  missAfter(shifts: Shift[]): Miss | undefined {
    const changes: Counts = new Map();
    for (const shift of shifts) this.add(changes, shift);
    for (const [quota, byMember] of changes) {
      for (const [of, change] of byMember) {
        const count = change + (this.counts.get(quota)?.get(of) ?? 0);
        if (change !== 0 && !admits(quota, count)) return { quota, of, count };
      }
    }
    return undefined;
  }

  /** Whether one more of this pair would count towards a minimum that is not reached. */
  isShortOf(agent: number, item: number): boolean {
    return this.counting(agent, item).some(([quota, of]) => (this.counts.get(quota)?.get(of) ?? 0) < quota.min);
  }

  shift(shift: Shift): void {
    this.add(this.counts, shift);
  }

  private add(counts: Counts, [agent, item, by]: Shift): void {
    for (const [quota, of] of this.counting(agent, item)) {
      const byMember = counts.get(quota) ?? new Map<number, number>();
      counts.set(quota, byMember.set(of, (byMember.get(of) ?? 0) + by));
    }
  }

  /** The quotas that count a pair, each with the agent or item for which it does. */
  private counting(agent: number, item: number): [PairQuota, number][] {
    const found: [PairQuota, number][] = [];
    for (const list of [this.byAgent.get(agent), this.byItem.get(item), this.general])
      for (const quota of list ?? [])
        if (isAmong(quota.items, item)) found.push([quota, quota.per === "agent" ? agent : quota.per ? item : 0]);
    return found;
  }
}
