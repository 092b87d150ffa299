import { type Ints, ints, type Reals, reals } from "../machine.js";

/** Nodes, the nearest first: a binary heap, with a plain queue ahead of it for those as near as the last one taken. */
export class Queue {
  /** The key of the last node taken. */
  floor: f64 = 0;
  private readonly ready: Ints;
  private readyFrom: i32 = 0;
  private readyTo: i32 = 0;
  /** The heap, counted from 1. */
  private size: i32 = 0;
  private readonly nodes: Ints;
  private readonly keys: Reals;
  /** Node → its place in the heap, or 0. */
  private readonly places: Ints;

  constructor(count: i32) {
    this.ready = ints(count);
    this.nodes = ints(count + 1);
    this.keys = reals(count + 1);
    this.places = ints(count);
  }

  isEmpty(): bool {
    return this.size === 0 && this.readyFrom === this.readyTo;
  }

  /** Adds a node, or lowers its key. A node may be given the key `floor` once between two calls of `clear`. */
  push(node: i32, key: f64): void {
    let place = this.places[node];
    if (place === 0 && key <= this.floor) {
      this.ready[this.readyTo++] = node;
      return;
    }
    if (place === 0) place = ++this.size;
    for (; place > 1 && this.keys[place >> 1] > key; place >>= 1)
      this.put(this.nodes[place >> 1], this.keys[place >> 1], place);
    this.put(node, key, place);
  }

  pop(): i32 {
    if (this.readyFrom < this.readyTo) return this.ready[this.readyFrom++];
    const keys = this.keys;
    const nearest = this.nodes[1];
    const last = this.nodes[this.size];
    const key = keys[this.size];
    const size = --this.size;
    this.floor = keys[1];
    let place = 1;
    for (let child = 2; child <= size; child = 2 * place) {
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[child] >= key) break;
      this.put(this.nodes[child], keys[child], place);
      place = child;
    }
    this.put(last, key, place);
    this.places[nearest] = 0;
    return nearest;
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.places[this.nodes[this.size]] = 0;
    this.readyFrom = 0;
    this.readyTo = 0;
    this.floor = 0;
  }

  private put(node: i32, key: f64, place: i32): void {
    this.nodes[place] = node;
    this.keys[place] = key;
    this.places[node] = place;
  }
}
