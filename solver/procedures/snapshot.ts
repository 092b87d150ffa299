// A run's whole state, for copying it or storing it. Cursors and bars follow from the rest, so they are left out.

import { AMOUNTS, type Lanes } from "../engine/layout.js";
import type { Engine } from "../model/instance.js";
import { OnePass, type PassMethod } from "./one-pass.js";

/** Plain JSON. */
export interface SnapshotHead {
  method: PassMethod;
  agents: number;
  slots: number;
  wide: boolean;
  signed: boolean;
  factor: number;
  exact: boolean;
  mass: number;
  reach: number;
  count: number;
  rotations: number;
  inChores: boolean;
  waiting: number;
  turn: number;
  spareTurn: number;
  /** Absent in format 1. It is then `mass` for exact goods, and otherwise unknown: NaN, which JSON spells as null. */
  highs?: number | null;
  /** Whether the market was given a forecast. */
  planned?: boolean;
  offersLeft?: number;
}

export type SnapshotArray = Lanes | Uint16Array;

export function headOf({ graph, method, stream, market, count }: OnePass): SnapshotHead {
  const { shape, scale, reach } = graph.ledger;
  const { agents, slots, signed } = shape;
  const wide = shape.laneBytes === 8;
  const { factor, exact, mass, highs } = scale;
  const { rotations, inChores } = graph;
  const { waiting = 0, turn = 0, spareTurn = 0 } = stream ?? {};
  return {
    method,
    agents,
    slots,
    wide,
    signed,
    factor,
    exact,
    mass,
    reach,
    count,
    rotations,
    inChores,
    waiting,
    turn,
    spareTurn,
    highs,
    ...(market && { planned: !!market.forecast, offersLeft: market.offersLeft }),
  };
}

/** Views of the live state, valid until the run goes on. Stored checkpoints depend on their order and shape. */
export function arraysOf({ graph, market, count }: OnePass): SnapshotArray[] {
  const { shape } = graph.ledger;
  // A snapshot's amounts are i32 or f64, whichever engine made them.
  if (shape.laneBytes === 2) graph.ledger.reshape(4, shape.signed);
  const { views, items, lows, highs, loads } = graph.ledger;
  graph.reserve(count);
  const record = graph.record.subarray(0, count);
  const amounts = AMOUNTS.map((name) => views[name]);
  const bidding = market ? [views.forecast, views.won, views.weight] : [];
  return [views.held, views.queue, items, lows, highs, loads, ...amounts, record, ...bidding];
}

/** A run that goes on from a snapshot. `fill` writes the saved arrays into those that it is handed. */
export function restore(
  head: SnapshotHead,
  fill: (arrays: SnapshotArray[]) => void,
  options: { engine: Engine; block: number },
): OnePass {
  const { method, agents, slots, factor, exact, mass, count, rotations, inChores, waiting, turn, spareTurn } = head;
  // The forecast itself is among the arrays.
  const forecast = head.planned ? [] : undefined;
  const pass = new OnePass({ ...options, method, agents, slots, forecast, items: count });
  const { graph } = pass;
  const { ledger } = graph;
  try {
    pass.count = count;
    Object.assign(graph, { rotations, inChores });
    Object.assign(pass.stream ?? {}, { waiting, turn, spareTurn });
    Object.assign(pass.market ?? {}, { offersLeft: head.offersLeft });
    Object.assign(ledger.scale, {
      factor,
      exact,
      mass,
      highs: head.highs ?? (exact && !head.signed ? mass : Number.NaN),
    });
    ledger.reshape(head.wide ? 8 : 4, head.signed);
    ledger.reach = head.reach;
    fill(arraysOf(pass));
  } catch (error) {
    pass.close();
    throw error;
  }
  const { held, holder } = ledger.views;
  for (let agent = 0; agent < agents; agent++) holder[held[agent]] = agent;
  ledger.restart();
  return pass;
}

export function copyOf(pass: OnePass): OnePass {
  const saved = arraysOf(pass);
  const fill = (arrays: SnapshotArray[]): void => {
    for (const [index, array] of arrays.entries()) array.set(saved[index]);
  };
  return restore(headOf(pass), fill, { engine: pass.graph.ledger.kernel.engine, block: 1 });
}
