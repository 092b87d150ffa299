import type { Scanner } from "./scanner.js";

/** Names that share a hash cost a step each, so a file made of such names is left to the careful reader. */
const MOST_STEPS = 64;

/** Numbers the names of a column in order of appearance. It looks them up by their bytes, so each is decoded once. */
export class NameIndex {
  readonly names: string[] = [];
  private readonly taken = new Set<string>();
  /** Where each name first stands in the bytes. */
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** An open hash table of indexes, with -1 for a free slot. It is never more than a quarter full. */
  private slots = new Int32Array(256).fill(-1);

  constructor(private readonly scanner: Scanner) {}

  /** The index of the scanner's next cell; -1 if that needs care, as a second way to write one name does. */
  next(): number {
    const { scanner, names } = this;
    if (!scanner.skipText()) return -1;
    const slot = this.slotOf(scanner.textStart, scanner.textEnd);
    if (slot < 0) return -1;
    if (this.slots[slot] >= 0) return this.slots[slot];

    const name = scanner.lastText();
    if (name === undefined || this.taken.has(name)) return -1;
    this.taken.add(name);
    this.slots[slot] = names.push(name) - 1;
    this.starts.push(scanner.textStart);
    this.ends.push(scanner.textEnd);
    if (4 * names.length > this.slots.length) this.grow();
    return names.length - 1;
  }

  /** The slot that holds these bytes, or the free one where they belong. */
  private slotOf(start: number, end: number): number {
    const { slots, starts, ends } = this;
    const { bytes } = this.scanner;
    let hash = 0x811c9dc5;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    hash ^= hash >>> 15;
    for (let step = 0; step < MOST_STEPS; step++) {
      const slot = (hash + step) & (slots.length - 1);
      const index = slots[slot];
      if (index < 0) return slot;
      if (ends[index] - starts[index] !== end - start) continue;
      let at = start;
      for (let other = starts[index]; at < end && bytes[at] === bytes[other]; other++) at++;
      if (at === end) return slot;
    }
    return -1;
  }

  private grow(): void {
    this.slots = new Int32Array(2 * this.slots.length).fill(-1);
    for (const [index, start] of this.starts.entries()) this.slots[this.slotOf(start, this.ends[index])] = index;
  }
}
