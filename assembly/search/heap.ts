import { type Ints, ints, type Reals } from "./machine.js";

/** A binary heap of nodes, the nearest first. */
export class Heap {
  size: i32 = 0;
  /** Counted from 1. */
  private readonly nodes: Ints;
  /** Node → its place in the heap, or 0. */
  private readonly places: Ints;

  constructor(
    private readonly distances: Reals,
    count: i32,
  ) {
    this.nodes = ints(count + 1);
    this.places = ints(count);
  }

  /** Adds a node, or moves it up after its distance fell. */
  push(node: i32): void {
    let place = this.places[node] > 0 ? this.places[node] : ++this.size;
    for (; place > 1 && this.distances[this.nodes[place >> 1]] > this.distances[node]; place >>= 1)
      this.put(this.nodes[place >> 1], place);
    this.put(node, place);
  }

  pop(): i32 {
    const nodes = this.nodes;
    const distances = this.distances;
    const nearest = nodes[1];
    const last = nodes[this.size--];
    let place = 1;
    for (let child = 2; child <= this.size; child = 2 * place) {
      if (child < this.size && distances[nodes[child + 1]] < distances[nodes[child]]) child++;
      if (distances[nodes[child]] >= distances[last]) break;
      this.put(nodes[child], place);
      place = child;
    }
    this.put(last, place);
    this.places[nearest] = 0;
    return nearest;
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.places[this.nodes[this.size]] = 0;
  }

  private put(node: i32, place: i32): void {
    this.nodes[place] = node;
    this.places[node] = place;
  }
}
