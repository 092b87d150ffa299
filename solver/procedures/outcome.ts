import type { EnvyGraph } from "../engine/graph.js";
import type { Engine, Goal } from "../model/instance.js";
import type { Message } from "../model/message.js";
import type { Bounds, Draw, Manner, Step, Transfer } from "../model/result.js";
/** What a procedure hands back. Its "items" are units, and its trace has indices for ids. */
export interface Outcome {
  procedure: string;
  guarantee: string;
  /** Item → agent, or UNHELD. */
  owners: Uint16Array;
  engine: Engine;
  rotations: number;
  optimal: boolean;
  trace?: Step[];
  manner?: Manner;
  goal?: Goal;
  draw?: Draw;
  bounds?: Bounds;
  envyFreeExists?: boolean;
  notices?: Message[];
  /** With cash, unscaled and by agent. */
  payments?: Float64Array;
  transfers?: Transfer[];
}

export function outcomeOf(graph: EnvyGraph, items: number, procedure: string, guarantee = "EF1"): Outcome {
  const { rotations, trace, ledger } = graph;
  return {
    procedure,
    guarantee,
    owners: graph.owners(items),
    engine: ledger.kernel.engine,
    rotations,
    optimal: false,
    trace,
    manner: "unenvied",
  };
}
