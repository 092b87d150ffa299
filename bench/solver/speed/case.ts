// One row of the speed tables. It is bundled, and runs unchanged in Node, in a Web Worker and on workerd.

import { allocate, type Options } from "../../../sdk/index.js";
import { FORMS, type Form, generate, itemMajor, type Kind } from "../../inputs.js";
import { type Pace, race, type Timing } from "../../race.js";
import { textbook } from "./textbook.js";

export type Contender = "floor" | "wasm" | "ts" | "textbook" | "auto" | "autoTs" | "stream" | "baseline" | "tenfold";

export interface Case extends Pace {
  kind: Kind;
  form: Form;
  agents: number;
  items: number;
  contenders: Contender[];
}

export type Timings = Record<Contender, Timing>;

/** Each contender returns its bundles if they must be those of the others that run the same method. */
function contendersOf({ kind, form, agents, items, contenders }: Case): Record<string, () => number[][] | undefined> {
  const values = generate(kind, agents, items);
  const instance = FORMS[form](values, agents);
  const longer = contenders.includes("tenfold") ? itemMajor(generate(kind, agents, 10 * items), agents) : instance;
  const buffer = new Int32Array(4096);
  const solve = (options: Options, input = instance): number[][] => {
    const { bundles, fairness, stats } = allocate(input, options);
    if (!fairness.ef1 || stats.engine !== (options.engine ?? "wasm"))
      throw new Error(`Wrong result: ${JSON.stringify(stats)}`);
    return bundles.map((bundle) => bundle.items as number[]);
  };
  const all: Record<Contender, () => number[][] | undefined> = {
    floor() {
      for (let at = 0; at < values.length; at += buffer.length) buffer.set(values.subarray(at, at + buffer.length));
      return undefined;
    },
    wasm: () => solve({ method: "classic" }),
    ts: () => solve({ method: "classic", engine: "ts" }),
    textbook: () => textbook(values, agents),
    baseline: () => solve({ method: "classic" }, itemMajor(values, agents)),
    auto: () => solve({}),
    autoTs: () => solve({ engine: "ts" }),
    stream: () => void solve({ method: "stream" }),
    tenfold: () => void solve({ method: "classic" }, longer),
  };
  return Object.fromEntries(contenders.map((name) => [name, all[name]]));
}

export function runCase(one: Case): Timings {
  const answers: Record<string, number[][] | undefined> = {};
  const keeping = Object.entries(contendersOf(one)).map(([name, run]) => [name, () => (answers[name] = run())]);
  const timings = race(Object.fromEntries(keeping), one);
  for (const isAuto of [false, true]) {
    const alike = Object.entries(answers).filter(([name, bundles]) => bundles && name.startsWith("auto") === isAuto);
    if (new Set(alike.map(([, bundles]) => JSON.stringify(bundles))).size > 1)
      throw new Error(`The contenders disagree on ${JSON.stringify(one)}.`);
  }
  return timings as Timings;
}
