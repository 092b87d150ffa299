import { NONE } from "../arithmetic.js";
import { type Ints, ints, type Reals, reals } from "../machine.js";

/** A holding's fields, at `FIELDS * holding + field`. A free one has no units. */
export const ROW: i32 = 0;
export const COLUMN: i32 = 1;
export const UNITS: i32 = 2;
/** The node at which the pair starts. */
export const TAIL: i32 = 3;
const NEXT: i32 = 4;
const PREVIOUS: i32 = 5;
const LIST: i32 = 6;
export const FIELDS: i32 = 7;

/** The pairs that occur, in doubly linked lists, the newest first. A pair with several units may have several holdings. */
export class Holdings {
  fields: Ints;
  /** By holding: the pair's value when it was taken, which spares a far read of the table. */
  values: Reals;
  /** How many holdings have ever been in use at once. */
  count: i32 = 0;
  private free: i32 = NONE;
  private readonly heads: Ints;

  constructor(
    lists: i32,
    private capacity: i32,
  ) {
    this.fields = ints(FIELDS * capacity);
    this.values = reals(capacity);
    this.heads = ints(lists);
    for (let list = 0; list < lists; list++) this.heads[list] = NONE;
  }

  get(holding: i32, field: i32): i32 {
    return this.fields[FIELDS * holding + field];
  }

  first(list: i32): i32 {
    return this.heads[list];
  }

  next(holding: i32): i32 {
    return this.get(holding, NEXT);
  }

  /** A list's first holding of a pair, or NONE. */
  find(list: i32, row: i32, column: i32): i32 {
    let holding = this.first(list);
    while (holding !== NONE && (this.get(holding, ROW) !== row || this.get(holding, COLUMN) !== column))
      holding = this.next(holding);
    return holding;
  }

  add(list: i32, row: i32, column: i32, units: i32): i32 {
    if (this.free === NONE && this.count === this.capacity) this.grow();
    const holding = this.free === NONE ? this.count++ : this.free;
    if (holding === this.free) this.free = this.next(holding);
    const head = this.heads[list];
    this.set(holding, ROW, row);
    this.set(holding, COLUMN, column);
    this.set(holding, UNITS, units);
    this.set(holding, LIST, list);
    this.set(holding, NEXT, head);
    this.set(holding, PREVIOUS, NONE);
    if (head !== NONE) this.set(head, PREVIOUS, holding);
    this.heads[list] = holding;
    return holding;
  }

  subtract(holding: i32, units: i32): void {
    this.set(holding, UNITS, this.get(holding, UNITS) - units);
    if (this.get(holding, UNITS) > 0) return;
    const next = this.next(holding);
    const previous = this.get(holding, PREVIOUS);
    if (previous === NONE) this.heads[this.get(holding, LIST)] = next;
    else this.set(previous, NEXT, next);
    if (next !== NONE) this.set(next, PREVIOUS, previous);
    this.set(holding, NEXT, this.free);
    this.free = holding;
  }

  set(holding: i32, field: i32, value: i32): void {
    this.fields[FIELDS * holding + field] = value;
  }

  /** Only rules that cannot be met can ask for more pairs than there are units. */
  private grow(): void {
    this.capacity = 2 * this.capacity + 1;
    const fields = ints(FIELDS * this.capacity);
    for (let at = 0; at < FIELDS * this.count; at++) fields[at] = this.fields[at];
    this.fields = fields;
    const values = reals(this.capacity);
    for (let holding = 0; holding < this.count; holding++) values[holding] = this.values[holding];
    this.values = values;
  }
}
