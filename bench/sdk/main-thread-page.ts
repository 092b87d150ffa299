// The part of main-thread.ts that runs in Chromium.

import { createClient, type Instance, type Options } from "envy-graph";
import { conference, FORMS, type Form, generate, rowsOf } from "../inputs.js";
import { variantOf } from "../variants.js";

const table = (form: Form) => (): Instance => FORMS[form](generate("uniform", 1_000, 10_000), 1_000);

function named(agents: number, items: number): Instance {
  const rows = rowsOf(generate("uniform", agents, items), agents);
  const names = rows[0].map((_, item) => `Item ${item}`);
  const record = (row: number[]): Record<string, number> =>
    Object.fromEntries(row.map((value, item) => [names[item], value]));
  return { valuations: Object.fromEntries(rows.map((row, agent) => [`Agent ${agent}`, record(row)])) };
}

const INPUTS = {
  "i32, item-major": table("i32, item-major"),
  "i32, agent-major": table("i32, agent-major"),
  "plain arrays": table("plain arrays"),
  "f64, two decimals": table("f64, two decimals"),
  "named values, 500 × 4,000": () => named(500, 4_000),
  "a tenth of the pairs forbidden": () => variantOf("A tenth of the pairs forbidden", "uniform", 1_000, 10_000)[0],
  "a conference of 1,000 × 550, with `auto`": () => conference(1_000, 550),
};

export type PageInput = keyof typeof INPUTS;

let instance: Instance;

/** So that what follows is an ordinary task of the page, and not part of the debugger's call. */
const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

export function prepare(input: PageInput): void {
  instance = INPUTS[input]();
}

export async function call(times: number): Promise<void> {
  const options: Options = instance.seats ? {} : { method: "classic" };
  for (let time = 0; time < times; time++) {
    await nextTask();
    const client = createClient();
    const { fairness, stats } = await client.allocate(instance, options);
    client.close();
    if (!fairness.ef1 || !fairness.complete || stats.engine !== "wasm")
      throw new Error("The worker's result is wrong.");
  }
}

export async function clone(): Promise<void> {
  await nextTask();
  structuredClone(instance);
  await nextTask();
}
