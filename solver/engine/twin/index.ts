import { unenvious } from "../../../assembly/graph/chores.js";
import { rotate } from "../../../assembly/graph/cycles.js";
import { rescan, restart, retire, unenvied, unenviedAmong } from "../../../assembly/graph/envy.js";
import { longestPaths } from "../../../assembly/graph/paths.js";
import { updateBar } from "../../../assembly/graph/rows.js";
import { guarded, type Kernel } from "../kernel.js";
import { strideOf } from "../layout.js";
import { audit } from "./audit.js";
import { add, pick } from "./bundles.js";
import { admit, type Staged, stage } from "./intake.js";
import { bid, highestBidder, mayBear, mayGain, observe } from "./market.js";
import type { State } from "./state.js";

const NOTHING_STAGED: Staged = { values: new Int32Array(0), start: 0 };

export function createTwinKernel(): Kernel {
  let memory = new Uint8Array(0);
  let state: State;
  let staged = NOTHING_STAGED;
  return {
    engine: "ts",
    reserve(bytes) {
      if (bytes > memory.length) {
        const grown = new Uint8Array(bytes);
        grown.set(memory);
        memory = grown;
      }
      return memory.buffer;
    },
    attach(views, shape, tolerance) {
      state = { agents: shape.agents, stride: strideOf(shape), wide: shape.laneBytes === 8, tolerance, ...views };
    },
    detach() {
      staged = NOTHING_STAGED;
    },
    stage(block) {
      staged = stage(state, block);
    },
    admit: (index, slot, factor, exact) => admit(state, staged, index, slot, factor, exact),
    pick: (agent, count) => pick(state, agent, count),
    give: guarded((agent: number, slot: number, signed: boolean, follow: boolean) => {
      add(state, state.held[agent], slot, signed);
      updateBar(state, agent);
      if (follow) rescan(state, agent);
    }),
    observe: (index, side, damping) => observe(state, staged, index, side, damping),
    bid: (index, side) => bid(state, staged, index, side),
    highestBidder: () => highestBidder(state),
    mayGain: (agent, slot) => mayGain(state, agent, slot),
    mayBear: (agent, slot) => mayBear(state, agent, slot),
    unenvied: (from) => unenvied(state, from),
    unenviedAmong: (from) => unenviedAmong(state, from),
    unenvious: (from) => unenvious(state, from),
    rotate: guarded((start: number, walk: number) => rotate(state, start, walk)),
    retire: guarded((agent: number) => retire(state, agent)),
    restart: (empty) => restart(state, empty),
    audit: () => audit(state),
    longestPaths: ({ agents, lengths, reach, next, marks, trail }, allowance, tolerance) =>
      longestPaths(agents, lengths, reach, next, marks, trail, allowance, tolerance),
  };
}
