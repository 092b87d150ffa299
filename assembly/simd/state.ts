// Where everything lies in linear memory. The host lays it out (solver/engine/layout.ts, which also says what each
// region holds) and writes the regions' addresses, in this order, at address 0. `Graph` reads those that are missing here.

export let extremes: usize = 0;
export let holder: usize = 0;
export let held: usize = 0;
export let queue: usize = 0;
export let total: usize = 0;
export let forecast: usize = 0;
export let won: usize = 0;
export let weight: usize = 0;
export let bids: usize = 0;
export let tile: usize = 0;
export let staged: usize = 0;
export let summary: usize = 0;
export let bar: usize = 0;
export let slots: usize = 0;
export let worth: usize = 0;
export let best: usize = 0;
export let least: usize = 0;
export let worst: usize = 0;
export let lightest: usize = 0;

export let agents: i32 = 0;
/** Bytes from one row to the next. */
export let pitch: usize = 0;
/** Bytes in a lane: 2 for i16, 4 for i32 and 8 for f64. */
export let laneBytes: i32 = 0;
export let tolerance: f64 = 0;

export function bind(agentCount: i32, rowBytes: usize, bytesInLane: i32, relativeTolerance: f64): void {
  agents = agentCount;
  pitch = rowBytes;
  laneBytes = bytesInLane;
  tolerance = relativeTolerance;
  extremes = get(0, 0);
  holder = get(0, 1);
  held = get(0, 2);
  queue = get(0, 12);
  total = get(0, 13);
  forecast = get(0, 14);
  won = get(0, 15);
  weight = get(0, 16);
  bids = get(0, 17);
  tile = get(0, 18);
  staged = get(0, 19);
  summary = get(0, 20);
  bar = get(0, 21);
  slots = get(0, 22);
  worth = get(0, 23);
  best = get(0, 24);
  least = get(0, 25);
  worst = get(0, 26);
  lightest = get(0, 27);
}

export function get(list: usize, index: i32): i32 {
  return load<i32>(list + (index << 2));
}

export function row(matrix: usize, index: i32): usize {
  return matrix + <usize>index * pitch;
}

export function lane<T>(vector: usize, agent: i32): T {
  return load<T>(vector + agent * sizeof<T>());
}
