// The part of main-thread.ts that runs in Chromium.

import { createClient, type Instance } from "envy-graph";
import { FORMS, type Form, generate } from "./inputs.js";

/** In milliseconds. */
export interface Watched {
  longest: number;
  whole: number;
}

interface Course {
  form: Form;
  agents: number;
  items: number;
  runs: number;
}

const pause = (milliseconds = 0): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds));

export async function watchCalls({ form, agents, items, runs }: Course): Promise<Watched[]> {
  const instance = FORMS[form](generate("uniform", agents, items), agents);
  const watched: Watched[] = [];
  for (let run = 0; run < runs; run++) {
    // Lets the browser finish with what making the input, or the last run, left behind.
    await pause(200);
    watched.push(await watchCall(instance));
  }
  return watched;
}

async function watchCall(instance: Instance): Promise<Watched> {
  const start = performance.now();
  const client = createClient();
  let isRunning = true;
  const call = client.allocate(instance, { method: "classic" }).finally(() => {
    isRunning = false;
  });
  let longest = 0;
  for (let last = start; isRunning; ) {
    await pause();
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  }
  const whole = performance.now() - start;
  const { fairness, stats } = await call;
  client.close();
  if (!fairness.ef1 || !fairness.complete || stats.engine !== "wasm") throw new Error("The worker's result is wrong.");
  return { longest, whole };
}
