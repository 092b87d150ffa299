// The part of main-thread.ts that runs in Chromium.

import { createClient, type Instance } from "envy-graph";
import { FORMS, type Form, generate } from "./inputs.js";

let instance: Instance;

/** So that what follows is an ordinary task of the page, and not part of the debugger's call. */
const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

export function prepare(form: Form, agents: number, items: number): void {
  instance = FORMS[form](generate("uniform", agents, items), agents);
}

export async function call(times: number): Promise<void> {
  for (let time = 0; time < times; time++) {
    await nextTask();
    const client = createClient();
    const { fairness, stats } = await client.allocate(instance, { method: "classic" });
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
