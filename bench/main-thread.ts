// How long a page's own thread is held while a client sends, solves and returns a large instance.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import type { Browser } from "playwright-core";
import { launchChromium } from "../scripts/chromium.js";
import type { Form } from "./inputs.js";
import type * as Page from "./main-thread-page.js";
import type { Section } from "./section.js";

declare const page: typeof Page;

const AGENTS = 1_000;
const ITEMS = 10_000;
const TARGET_MS = 50;
const FORMS: Form[] = ["i32, item-major", "i32, agent-major", "plain arrays", "f64, two decimals"];

export async function benchMainThread({ quick }: { quick: boolean }): Promise<Section[]> {
  const runs = quick ? 1 : 7;
  const forms = quick ? FORMS.slice(0, 3) : FORMS;
  const browser = await launchChromium();
  const watched = await watchAll(browser, forms, runs).finally(() => browser.close());
  const longest = watched.map((calls) => Math.max(...calls.map(({ longest }) => longest)));
  const median = (times: number[]): number => times.sort((a, b) => a - b)[times.length >> 1];
  const shown = (time: number): string => `${time.toFixed(1)} ms`;
  return [
    {
      title: "The page's thread during a large call",
      method: `client.allocate with classic at 1,000 × 10,000 in Chromium, without transfer, ${runs === 1 ? "once" : `${runs} times`} for each form, each time with a new client so that the worker's start counts. A timer re-arms itself throughout, and the longest gap between two of its turns bounds the longest task from above. The gap also includes the timer's own 4 ms, and any time for which the system ran something else.`,
      columns: ["Input", "Longest gap of all runs", "Median of the runs' longest", "Whole call, median"],
      rows: forms.map((form, index) => [
        form,
        shown(longest[index]),
        shown(median(watched[index].map(({ longest }) => longest))),
        shown(median(watched[index].map(({ whole }) => whole))),
      ]),
      targets: [
        {
          name: "Longest main-thread task through createClient at 1,000 × 10,000",
          target: `at most ${TARGET_MS} ms`,
          measured: shown(Math.max(...longest)),
          met: Math.max(...longest) <= TARGET_MS,
        },
      ],
    },
  ];
}

async function watchAll(browser: Browser, forms: Form[], runs: number): Promise<Page.Watched[][]> {
  const entryPoints = [fileURLToPath(new URL("main-thread-page.ts", import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, globalName: "page", write: false });
  const watched: Page.Watched[][] = [];
  for (const form of forms) {
    // A tab of its own, so that collecting one form's input does not count against the next.
    const tab = await browser.newPage();
    await tab.addScriptTag({ content: outputFiles[0].text });
    watched.push(await tab.evaluate((course) => page.watchCalls(course), { form, agents: AGENTS, items: ITEMS, runs }));
    await tab.close();
  }
  return watched;
}
