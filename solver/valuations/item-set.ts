import type { Id } from "../model/instance.js";
import type { Names } from "../model/names.js";
import { listed, quote } from "../model/wording.js";

/** A bundle as a caller's function sees it. It never changes, and equal bundles have equal keys. */
export class ItemSet {
  readonly key: string;

  /** `items` must be ascending. */
  constructor(readonly items: readonly number[] = []) {
    this.key = items.join();
  }

  static of(items: readonly number[]): ItemSet {
    return new ItemSet(items.toSorted((a, b) => a - b));
  }

  plus(item: number): ItemSet {
    return ItemSet.of([...this.items, item]);
  }

  minus(item: number): ItemSet {
    return new ItemSet(this.items.toSpliced(this.items.indexOf(item), 1));
  }

  /** A fresh list, which the function may keep or change. */
  ids(names: Names): Id[] {
    return this.items.map((item) => names.id(item));
  }

  describe(names: Names): string {
    return `{${listed(this.ids(names).map(quote))}}`;
  }
}
