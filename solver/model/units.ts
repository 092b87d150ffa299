import { readCount, readEntries } from "./fields.js";
import { limits, requireAtMost } from "./limits.js";
import type { Names } from "./names.js";
import { temporary } from "./temporary.js";

/** The owner of a seat that stays empty. */
export const UNHELD = 0xffff;

/** Item → its copies, for the items that `copies` lists. */
export function readCopies(copies: unknown, items: Names): Map<number, number> {
  return new Map(
    readEntries(copies, "copies").map(([key, value, place]) => [items.findKey(key, "copies"), readCount(value, place)]),
  );
}

/** What is handed out: a unit for each copy or seat of each item, numbered in item order. */
export class Units {
  readonly count: number;
  /** Each item's first unit, and one more entry for the end. Absent when every item is one unit. */
  private readonly starts?: Int32Array;
  private readonly itemOfUnit?: Int32Array;

  /** An item has its `copies`, or else its entry of `seats`, or else one unit. */
  constructor(items: Names, copies = new Map<number, number>(), limit: number = limits.items, seats?: Float64Array) {
    const usual = (item: number): number => seats?.[item] ?? 1;
    this.count = seats?.reduce((sum, count) => sum + count, 0) ?? items.count;
    for (const [item, count] of copies) this.count += count - usual(item);
    requireAtMost(this.count, limit, `items (${seats ? "seats" : "copies"} included)`);
    if (copies.size === 0 && !seats) return;
    this.starts = new Int32Array(items.count + 1);
    this.itemOfUnit = temporary(new Int32Array(this.count));
    for (let item = 0; item < items.count; item++) {
      this.starts[item + 1] = this.starts[item] + (copies.get(item) ?? usual(item));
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
