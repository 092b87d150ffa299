// The costliest requests that the limits let through. It checks the estimates of worker/memory/.

import { atMost, digits, megabytes } from "../figures.js";
import type { Section } from "../section.js";
import { CASES, type Request } from "./costly-requests.js";
import { type Gauge, withGauge } from "./gauge.js";
import { expectOk, millisecondsOf, type Reply, send } from "./send.js";

const REPEATS = 3;

interface Run {
  name: string;
  k: number;
  request: Request;
  ms: number;
  peak: number;
}

const post = (url: string, [body, query = "", type]: Request): Promise<Reply> =>
  send("POST", `${url}/v1/allocate?${query}`, body, type);

/** An isolate whose largest kernel has grown to its full size. */
function withGrownKernel<T>(work: (url: string, gauge: Gauge) => Promise<T>): Promise<T> {
  return withGauge(async (url, gauge) => {
    await expectOk(post(url, [new Float64Array(1_024).fill(-1 / 3), "agents=1024&dtype=f64&method=stream"]));
    return work(url, gauge);
  });
}

/** Sends the requests in turn, three times over, and collects no garbage between them. */
function peakOfRepeating(url: string, gauge: Gauge, requests: Request[]): Promise<number> {
  return gauge.peakOf(async () => {
    for (let time = 0; time < REPEATS; time++) for (const request of requests) await expectOk(post(url, request));
  });
}

export function largestAdmitted([name, start, requestOf]: (typeof CASES)[number]): Promise<Run> {
  return withGrownKernel(async (url, gauge) => {
    for (let k = start; k > 1; k = Math.floor(0.9 * k)) {
      const request = requestOf(k);
      let reply = {} as Reply;
      const ms = await millisecondsOf(async () => {
        reply = await post(url, request);
      });
      if (reply.status !== 200 && JSON.parse(reply.text).code !== "too_large")
        throw new Error(`${name}: ${reply.text}`);
      if (reply.status !== 200) continue;
      await gauge.live();
      return { name, k, request, ms, peak: await peakOfRepeating(url, gauge, [request]) };
    }
    throw new Error(`${name}: no size was admitted.`);
  });
}

export async function benchLimits(): Promise<Section> {
  const runs: Run[] = [];
  for (const each of CASES) runs.push(await largestAdmitted(each));
  const costliest = runs.toSorted((one, other) => other.peak - one.peak).slice(0, 3);
  const requests = costliest.map(({ request }) => request);
  const together = await withGrownKernel((url, gauge) => peakOfRepeating(url, gauge, requests));
  const slowest = Math.max(...runs.map(({ ms }) => ms));
  return {
    title: "At the edge: the costliest requests that are admitted",
    method:
      "The largest kernel is first grown to its full size. Then k falls by a tenth at a time until the Worker takes the request, and that request is sent three more times to the same isolate. The last row sends the three that took the most memory in turn, three times over, to one isolate. Memory cannot be sampled while the Worker computes, so it is the most in use before and just after, garbage included.",
    columns: ["Request", "k", "ms", "Memory"],
    rows: [
      ...runs.map(({ name, k, ms, peak }) => [name, digits(k, 7), digits(ms), megabytes(peak)]),
      ["The costliest three in turn", "", "", megabytes(together)],
    ],
    targets: [
      atMost("The costliest admitted request: time", 30, slowest / 1000, (seconds) => `${digits(seconds)} s`),
      atMost(
        "The costliest admitted requests, repeated in one isolate: memory",
        128e6,
        Math.max(together, costliest[0].peak),
        megabytes,
      ),
    ],
  };
}
