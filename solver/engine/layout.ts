// The memory that both engines work on. One layout lets them share the code that widens, rescales and saves it.

/** Amounts are i16, i32 or f64. */
export type LaneBytes = 2 | 4 | 8;

export type Lanes = Int16Array | Int32Array | Float64Array;

export interface Shape {
  agents: number;
  /** How many items can wait to be given. */
  slots: number;
  /** How many items can be staged at once. */
  block: number;
  laneBytes: LaneBytes;
  /** Some value has been negative, so the chore tables exist. */
  signed: boolean;
}

export interface Views {
  /** The lowest and highest value of the item last admitted, unscaled. */
  extremes: Float64Array;
  /** Bundle → agent, and agent → bundle. */
  holder: Int32Array;
  held: Int32Array;
  /** Bundle → its last envier, or NONE. */
  cursor: Int32Array;
  /** Bundle → an agent before whom nobody envies it. */
  leading: Int32Array;
  /** For each agent, a linked list of the bundles whose cursors rest on them. */
  firstResting: Int32Array;
  nextResting: Int32Array;
  /** During a walk, agent → the next agent plus one. Otherwise 0. */
  visited: Int32Array;
  /** The cycle last rotated. */
  cycle: Int32Array;
  /** Agent → a bundle that they envied when last asked. */
  coveted: Int32Array;
  unenviedBits: Int32Array;
  /** Agent → whether they belong to the subgraph in question. */
  eligible: Uint8Array;
  /** Slots, those with a waiting item first. */
  queue: Int32Array;
  /** After an audit, agent → their value for all bundles together. */
  total: Float64Array;
  /** For goods and then for chores, by agent: what they expect in all, what they have, and the weight of their bids. */
  forecast: Float64Array;
  won: Float64Array;
  weight: Float64Array;
  /** Agent → their bid for the item on offer, or NaN. */
  bids: Float64Array;
  /** Rows of an agent-major block, on their way to `staged`. */
  tile: Float64Array;
  /** The caller's values, item-major and as yet unchecked. */
  staged: Float64Array;
  /** The audit's rows: see `Kernel.audit`. */
  summary: Lanes;
  /** Agent → what a bundle must exceed for them to envy it: their own value, plus any tolerance. */
  bar: Lanes;
  /** Slot × agent: the scaled values of the waiting items. */
  slots: Lanes;
  /** Bundle × agent: the bundle's value, and that of its most and least valued good (0 if it has none). */
  worth: Lanes;
  best: Lanes;
  least: Lanes;
  /** Bundle × agent: the cost of its heaviest and lightest chore (0 if it has none). */
  worst: Lanes;
  lightest: Lanes;
}

/** The tables that hold amounts, in the order in which they lie. */
export const AMOUNTS = ["slots", "worth", "best", "least", "worst", "lightest"] as const;

export const TILE_ROWS = 16;

/** Vector loops may run this many lanes past the end of a region. */
const OVERRUN = 32;
const ADDRESS_TABLE_BYTES = 256;

/** Below this lie the regions' addresses and the module's own constants. */
export const HEAP_START = 8192;

/** Lanes from one row to the next: whole vectors. */
export function strideOf({ agents, laneBytes }: Shape): number {
  return laneBytes === 2 ? (agents + 7) & ~7 : (agents + 3) & ~3;
}

/** Lanes in the bidding for goods, and as many in that for chores: whole pairs of vectors. */
export function sideLength(agents: number): number {
  return (agents + 3) & ~3;
}

type ArrayType = {
  new (buffer: ArrayBuffer, offset: number, length: number): Views[keyof Views];
  BYTES_PER_ELEMENT: number;
};

/** In the order that state.ts and rows.ts in assembly/simd/ expect. What depends on `laneBytes` and `signed` comes last, so the rest stays put. */
function regionsOf(shape: Shape): [keyof Views, ArrayType, number][] {
  const { agents: n, slots, block, laneBytes, signed } = shape;
  const stride = strideOf(shape);
  const lanes = laneBytes === 2 ? Int16Array : laneBytes === 4 ? Int32Array : Float64Array;
  const square = n * stride;
  return [
    ["extremes", Float64Array, 2],
    ["holder", Int32Array, n],
    ["held", Int32Array, n],
    ["cursor", Int32Array, n],
    ["leading", Int32Array, n],
    ["firstResting", Int32Array, n],
    ["nextResting", Int32Array, n],
    ["visited", Int32Array, n],
    ["cycle", Int32Array, n],
    ["coveted", Int32Array, n],
    ["unenviedBits", Int32Array, (n + 31) >> 5],
    ["eligible", Uint8Array, n],
    ["queue", Int32Array, slots],
    ["total", Float64Array, n + 1],
    ["forecast", Float64Array, 2 * sideLength(n)],
    ["won", Float64Array, 2 * sideLength(n)],
    ["weight", Float64Array, 2 * sideLength(n)],
    ["bids", Float64Array, sideLength(n)],
    ["tile", Float64Array, Math.min(TILE_ROWS, n) * block],
    ["staged", Float64Array, (block + 3) * n],
    ["summary", lanes, 5 * stride],
    ["bar", lanes, n + OVERRUN],
    ["slots", lanes, slots * stride],
    ["worth", lanes, square],
    ["best", lanes, square],
    ["least", lanes, square],
    ["worst", lanes, signed ? square : 0],
    ["lightest", lanes, signed ? square : 0],
  ];
}

function cacheLines(type: ArrayType, length: number): number {
  return Math.ceil((type.BYTES_PER_ELEMENT * length) / 64) * 64;
}

export function bytesFor(shape: Shape): number {
  let bytes = HEAP_START + 8 * OVERRUN;
  for (const [, type, length] of regionsOf(shape)) bytes += cacheLines(type, length);
  return bytes;
}

/** Lays the regions over a buffer, and writes their addresses at its start. */
export function layOut(buffer: ArrayBuffer, shape: Shape): Views {
  const addresses = new Int32Array(buffer, 0, ADDRESS_TABLE_BYTES / 4);
  let next = HEAP_START;
  const views = regionsOf(shape).map(([name, type, length], index) => {
    addresses[index] = next;
    next += cacheLines(type, length);
    return [name, new type(buffer, addresses[index], length)];
  });
  // Assigning this many properties by key would leave the object a hash table, which every item would pay for.
  return Object.fromEntries(views);
}
