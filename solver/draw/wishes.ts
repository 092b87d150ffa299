/** Items in the order that one agent wants them, as a heap: the most valued first, and the lowest-numbered among equals. */
export class Wishes {
  /** It reorders `items`, and keeps them. `values` is by item. */
  constructor(
    private readonly items: Int32Array,
    private readonly values: Float64Array,
    private size = items.length,
  ) {
    for (let at = (size >> 1) - 1; at >= 0; at--) this.sink(at, items[at]);
  }

  /** The best that passes a test. Those that fail are dropped for good. */
  best(isOpen: (item: number) => boolean): number | undefined {
    while (this.size > 0 && !isOpen(this.items[0])) this.drop();
    return this.size > 0 ? this.items[0] : undefined;
  }

  /** Drops the best. */
  drop(): void {
    this.sink(0, this.items[--this.size]);
  }

  private sink(from: number, item: number): void {
    const { items, size } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.isBetter(items[child + 1], items[child])) child++;
      if (this.isBetter(item, items[child])) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = item;
  }

  private isBetter(item: number, other: number): boolean {
    return (this.values[item] - this.values[other] || other - item) > 0;
  }
}
