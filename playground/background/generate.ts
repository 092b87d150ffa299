import { transfer } from "comlink";
import type { Matrix } from "envy-graph";
import { seeded } from "../seeded-random.js";

/** Values from 0 to 999, the same for the same size. */
export function generate(agents: number, items: number): Matrix {
  const next = seeded(1);
  const values = new Int32Array(agents * items);
  for (let at = 0; at < values.length; at++) values[at] = next(1000);
  return transfer({ values, agents, items, layout: "item-major" }, [values.buffer]);
}
