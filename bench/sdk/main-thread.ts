// How long a page's own thread is held while a client sends, solves and returns a large instance.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "../../scripts/chromium.js";
import { atMost, milliseconds } from "../figures.js";
import type { Section } from "../section.js";
import type { PageInput } from "./main-thread-page.js";

const INPUTS: PageInput[] = [
  "plain arrays",
  "named values, 500 × 4,000",
  "a tenth of the pairs forbidden",
  "a conference of 1,000 × 550, with `auto`",
  "i32, item-major",
  "i32, agent-major",
  "f64, two decimals",
];

/** In milliseconds: by the clock, and by the time for which the thread had a core. */
interface Longest {
  wall: number;
  cpu: number;
}

interface Row {
  input: PageInput;
  client: Longest;
  clone?: Longest;
}

/** Durations are in microseconds. */
interface TraceEvent {
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

export async function benchMainThread({ quick }: { quick: boolean }): Promise<Section[]> {
  const calls = quick ? 1 : 3;
  const browser = await launchChromium();
  const rows = await traceInputs(browser, calls, quick).finally(() => browser.close());
  const longest = Math.max(...rows.map(({ client }) => client.wall));
  const shown = (time?: number): string => (time === undefined ? "not run" : `${time.toFixed(1)} ms`);
  return [
    {
      title: "The page's thread during a large call",
      method: `The longest main-thread task in Chromium's own trace of \`client.allocate\`, with \`classic\` at 1,000 × 10,000 unless stated, without transfer, over ${calls} ${calls === 1 ? "call" : "calls"} for each input. Each call has a new client, so the worker's start counts. The last column is what passing the same input to postMessage would cost.`,
      columns: ["Input", "Longest task", "Longest in CPU time", "One structuredClone"],
      rows: rows.map(({ input, client, clone }) => [input, shown(client.wall), shown(client.cpu), shown(clone?.wall)]),
      targets: [atMost("The longest main-thread task through `createClient`", 50, longest, milliseconds)],
    },
  ];
}

async function traceInputs(browser: Browser, calls: number, quick: boolean): Promise<Row[]> {
  const entryPoints = [fileURLToPath(new URL("main-thread-page.ts", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, globalName: "bench", write: false });
  const rows: Row[] = [];
  for (const input of quick ? INPUTS.slice(0, 3) : INPUTS) {
    // A page of its own, so that collecting one input does not count against the next.
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.evaluate(`bench.prepare("${input}")`);
    const client = await longestTask(browser, page, `bench.call(${calls})`);
    rows.push({ input, client, clone: quick ? undefined : await longestTask(browser, page, "bench.clone()") });
    await page.close();
  }
  return rows;
}

async function longestTask(browser: Browser, page: Page, script: string): Promise<Longest> {
  await browser.startTracing(page, { categories: ["toplevel"] });
  await page.evaluate(script);
  // A task enters the trace when it ends, and the script's last one is still running as it answers.
  await page.evaluate("new Promise((resume) => setTimeout(resume))");
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mains = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(threadOf));
  const tasks = events.filter((event) => event.dur && mains.has(threadOf(event)));
  if (tasks.length === 0) throw new Error("Chromium's trace has no tasks of the main thread.");
  const most = (field: "dur" | "tdur"): number => tasks.reduce((high, task) => Math.max(high, task[field] ?? 0), 0);
  return { wall: most("dur") / 1000, cpu: most("tdur") / 1000 };
}
