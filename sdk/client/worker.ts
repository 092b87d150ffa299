// The worker's entry. Instances and batches arrive checked, so it carries no code for reading them.

import { type Endpoint, expose } from "comlink";
import { VERSION } from "../../generated/version.js";
import type { OnItem } from "../../solver/engine/graph.js";
import { blockSize } from "../../solver/engine/sweep.js";
import { EnvyGraphError } from "../../solver/model/errors.js";
import { limits } from "../../solver/model/limits.js";
import { Names } from "../../solver/model/names.js";
import type { Plan } from "../../solver/model/options.js";
import { type Problem, withMeaning } from "../../solver/model/problem.js";
import { Rules } from "../../solver/model/rules.js";
import { flatTable } from "../../solver/model/table.js";
import { Units } from "../../solver/model/units.js";
import { solve } from "../../solver/plan/allocate.js";
import { finishUnnamed } from "../../solver/plan/session.js";
import { OnePass } from "../../solver/procedures/one-pass.js";
import type { News, PackedProblem, Reply, Solver } from "./protocol.js";

const REPORT_EVERY_MS = 30;

/** `stopped` is set in spawn.ts. */
const port = self as Endpoint & { stopped?: Uint8Array };
const tell = (news: News): void => port.postMessage(news);

let stream: { agents: Names; pass: OnePass };

const solver: Solver = {
  solve: (packed, plan) => solve(withMeaning(unpack(packed)), plan, reporter(packed.units.count, plan)),
  open(roster, method) {
    const agents = new Names(...roster);
    const block = blockSize(agents.count, limits.items, false);
    stream = { agents, pass: new OnePass({ agents: agents.count, method, engine: "wasm", block }) };
  },
  add: (values) => stream.pass.add(values),
  finish() {
    const result = finishUnnamed(stream.pass, stream.agents, "wasm");
    stream.pass.close();
    return result;
  },
};

function unpack({ values, byAgent, ...packed }: PackedProblem): Problem {
  const agents = new Names(...packed.agents);
  const items = new Names(...packed.items);
  const groups = packed.groups && { ...packed.groups, names: new Names(...packed.groups.names) };
  return {
    ...packed,
    agents,
    items,
    groups,
    holders: groups?.names ?? agents,
    units: Object.setPrototypeOf(packed.units, Units.prototype),
    rules: Object.setPrototypeOf(packed.rules, Rules.prototype),
    table: flatTable(agents, items, values, byAgent),
  };
}

/**
 * "auto" goes over the items many times, and does not know beforehand how often. So each of its passes moves the count
 * less than the one before: to a third of the total, then to a half, to three fifths, and so on.
 */
function reporter(total: number, { method }: Plan): OnItem {
  let due = 0;
  let last = 0;
  let passesEnded = 0;
  return (done) => {
    const step = done - last;
    last = done;
    if (step < 0) passesEnded++;
    // With few agents, reading the clock costs as much as giving an item.
    if ((step === 1 && done % 16 !== 0) || Date.now() < due) return;
    if (port.stopped?.[0]) throw new Error("It was stopped.");
    due = Date.now() + REPORT_EVERY_MS;
    const passes = passesEnded + Math.min(1, done / total);
    tell(method === "auto" ? Math.floor((total * passes) / (passes + 2)) : done);
  };
}

function serve(name: keyof Solver, ...input: unknown[]): Reply<unknown> {
  try {
    return { value: Reflect.apply(solver[name], solver, input) };
  } catch (error) {
    if (error instanceof EnvyGraphError) return { code: error.code, message: error.parts ?? error.message };
    return { code: "worker_failed", message: `The worker failed: ${error}` };
  }
}

expose(serve, port);
tell(VERSION);
