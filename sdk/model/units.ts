import { readCount, readEntries } from "./fields.js";
import { limits, requireAtMost } from "./limits.js";
import type { Names } from "./names.js";

/** What is handed out: a unit for each copy of each item, numbered in item order. */
export class Units {
  readonly count: number;
  /** Each item's first unit, and one more entry for the end. Absent when every item is one unit. */
  private readonly starts?: Int32Array;
  private readonly itemOfUnit?: Int32Array;

  constructor(items: Names, copies?: unknown, limit: number = limits.items) {
    const counts = new Map<number, number>();
    this.count = items.count;
    for (const [key, value, place] of readEntries(copies, "copies")) {
      const count = readCount(value, place);
      counts.set(items.findKey(key, "copies"), count);
      this.count += count - 1;
    }
    requireAtMost(this.count, limit, "items (copies included)");
    if (counts.size === 0) return;
    this.starts = new Int32Array(items.count + 1);
    this.itemOfUnit = new Int32Array(this.count);
    for (let item = 0; item < items.count; item++) {
      this.starts[item + 1] = this.starts[item] + (counts.get(item) ?? 1);
      this.itemOfUnit.fill(item, this.starts[item], this.starts[item + 1]);
    }
  }

  get hasCopies(): boolean {
    return this.starts !== undefined;
  }

  itemOf(unit: number): number {
    return this.itemOfUnit ? this.itemOfUnit[unit] : unit;
  }

  firstOf(item: number): number {
    return this.starts ? this.starts[item] : item;
  }

  copiesOf(item: number): number {
    return this.firstOf(item + 1) - this.firstOf(item);
  }

  /** Every unit. */
  all(): number[] {
    return Array.from({ length: this.count }, (_, unit) => unit);
  }

  /** The units of these items, in their order. */
  of(items: Iterable<number>): number[] {
    const units: number[] = [];
    for (const item of items)
      for (let unit = this.firstOf(item); unit < this.firstOf(item + 1); unit++) units.push(unit);
    return units;
  }
}
