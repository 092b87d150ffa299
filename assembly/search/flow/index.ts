// What the host may call of the flow, on either engine. In the kernel an object or an array is only an address.

import { type Bytes, type Ints, type Reals, unsetReals } from "../machine.js";
import { Flow } from "./flow.js";
import { FORBIDDEN, Network, Side, Tree } from "./network.js";
import { ShortestPaths } from "./shortest-paths.js";

/** The host fills it. */
export function newTable(length: i32): Reals {
  return unsetReals(length);
}

export function newTree(
  size: i32,
  parents: Ints,
  mins: Ints,
  maxes: Ints,
  lines: Ints,
  firstLanes: Ints,
  laneCounts: Ints,
): Tree {
  return new Tree(size, parents, mins, maxes, lines, firstLanes, laneCounts);
}

export function newSide(seated: Bytes, shapes: Ints, firstInner: Ints, innermost: Ints, lanes: Ints): Side {
  return new Side(seated, shapes, firstInner, innermost, lanes);
}

export function placeSide(side: Side, firstNode: i32, firstLine: i32, lines: i32, endNode: i32): void {
  side.firstNode = firstNode;
  side.firstLine = firstLine;
  side.lines = lines;
  side.endNode = endNode;
  side.isLayered = endNode > firstLine + lines;
}

export function newNetwork(tree: Tree, rows: Side, columns: Side, values: Reals, stride: i32, barred: Bytes): Network {
  return new Network(tree, rows, columns, values, stride, barred);
}

export function newFlow(network: Network, units: i32): ShortestPaths {
  return new ShortestPaths(new Flow(network, units));
}

export function beginFlow(paths: ShortestPaths): void {
  paths.begin();
}

export function balance(paths: ShortestPaths, from: i32, to: i32, budget: f64): bool {
  return paths.balance(from, to, budget);
}

export function strand(paths: ShortestPaths): void {
  paths.strand();
}

export function isStranded(paths: ShortestPaths, node: i32): bool {
  return paths.isStranded(node);
}

export function excessAt(paths: ShortestPaths, node: i32): f64 {
  return paths.flow.excess[node];
}

export function setRange(paths: ShortestPaths, node: i32, min: i32, max: i32): void {
  paths.flow.setRange(node, min, max);
}

export function setPinned(paths: ShortestPaths, row: i32, column: i32, pinned: bool): void {
  if (pinned) paths.flow.pin(row, column);
  else paths.flow.unpin(row, column);
}

export function setClosed(paths: ShortestPaths, row: i32, column: i32, closed: bool): bool {
  if (closed) return paths.flow.close(row, column);
  paths.flow.reopen(row, column);
  return false;
}

export function isAllowed(paths: ShortestPaths, row: i32, column: i32): bool {
  const network = paths.flow.network;
  return (network.barred[network.pair(row, column)] & FORBIDDEN) === 0;
}

export function setValue(paths: ShortestPaths, row: i32, column: i32, value: f64): void {
  const network = paths.flow.network;
  network.values[network.pair(row, column)] = value;
}

export function tryPin(paths: ShortestPaths, row: i32, column: i32): bool {
  return paths.tryPin(row, column);
}

export function keepLargest(paths: ShortestPaths): void {
  paths.flow.keepLargest();
  paths.work += 2.0 * paths.flow.network.pair(paths.flow.network.rows.lines, 0);
}

export function flowTotal(paths: ShortestPaths): f64 {
  return paths.flow.total();
}

export function flowCounts(paths: ShortestPaths): Ints {
  return paths.flow.counts;
}

export function flowWorkDone(paths: ShortestPaths): f64 {
  return paths.work;
}

export function holdingCount(paths: ShortestPaths): i32 {
  return paths.flow.holdings.count;
}

export function holdingFields(paths: ShortestPaths): Ints {
  return paths.flow.holdings.fields;
}
