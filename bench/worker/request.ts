import { setTimeout } from "node:timers/promises";
import { startEdge, startScript } from "../../scripts/miniflare.js";
import { allocate } from "../../sdk/index.js";
import { atMost, digits, megabytes, size } from "../figures.js";
import { generate, itemMajor } from "../inputs.js";
import type { Mode, Section } from "../section.js";
import { withGauge } from "./gauge.js";
import { bytesOf, expectOk, millisecondsOf, send } from "./send.js";
import { kilobytes, memoryTargets, sameAsLocal } from "./targets.js";

/** The fastest way to read a body that we know. A longer buffer, which the Worker has, only slows it. */
const DRAIN = `export default {
  async fetch(request) {
    const reader = request.body.getReader({ mode: "byob" });
    let bytes = 0;
    for (let view = new Uint8Array(256 * 1024); ; ) {
      const { value } = await reader.readAtLeast(view.length, view);
      if (!value?.length) return Response.json(bytes);
      bytes += value.length;
      view = new Uint8Array(value.buffer);
    }
  },
};`;

const AGENTS = 1_000;
const PATH = `/v1/allocate?agents=${AGENTS}&dtype=i32`;

/** `fetch` is what clients use, but is slow to send. A bare socket leaves only the Worker's own time. */
const SENDERS: Record<string, (url: string, values: Int32Array) => Promise<string>> = {
  "`fetch`": async (url, values) => {
    const headers = { "content-type": "application/octet-stream" };
    const response = await fetch(url, { method: "POST", headers, body: values as BodyInit });
    return expectOk(response.text().then((text) => ({ status: response.status, text })));
  },
  "a bare socket": (url, values) => expectOk(send("POST", url, values)),
};

export async function benchRequest({ quick }: Mode): Promise<Section> {
  const items = quick ? 2_000 : 20_000;
  const values = generate("uniform", AGENTS, items);
  const name = `${size(AGENTS, items)} in one request`;
  const { timings, result } = await time(values, quick ? 1 : 9);
  const { peak, growth } = await weigh(values);
  return {
    title: `At the edge: ${name}`,
    marker: "request",
    method:
      "On workerd through Miniflare, on loopback. Times are medians of whole requests from Node, taken in turns with a Worker that only drains the body, through a BYOB reader. Memory is V8's count of heap and buffers, garbage included, sampled every few milliseconds, plus the WASM memories. Growth is the change in live memory from a fifth of the body to its end.",
    columns: ["What", "Measured"],
    rows: [
      ["Body", megabytes(values.byteLength)],
      ...timings.flatMap(({ sender, drain, solve }) => [
        [`Sent by ${sender}: drained`, `${digits(drain)} ms`],
        [`Sent by ${sender}: divided`, `${digits(solve)} ms`],
      ]),
      ["Peak memory", megabytes(peak)],
      ["Growth", kilobytes(growth)],
    ],
    targets: [
      sameAsLocal(name, result === JSON.stringify(allocate(itemMajor(values, AGENTS), { method: "market" }))),
      ...timings.map(({ sender, drain, solve }) => atMost(`${name}, by ${sender}: against draining`, 2, solve / drain)),
      ...memoryTargets(name, peak, growth, 0.8 * items),
    ],
  };
}

async function time(values: Int32Array, rounds: number) {
  const [edge, sink] = await Promise.all([startEdge(), startScript(DRAIN)]);
  try {
    const urls = [sink.url, edge.url + PATH];
    // These are also the warm-up.
    const [drained, result] = await Promise.all(urls.map((url) => expectOk(send("POST", url, values))));
    if (Number(drained) !== values.byteLength) throw new Error("The drain did not read the whole body.");
    const timings = [];
    for (const [sender, post] of Object.entries(SENDERS)) {
      const samples = urls.map((): number[] => []);
      for (let round = 0; round < rounds; round++)
        for (const [index, url] of urls.entries()) samples[index].push(await millisecondsOf(() => post(url, values)));
      const [drain, solve] = samples.map((list) => list.sort((a, b) => a - b)[rounds >> 1]);
      timings.push({ sender, drain, solve });
    }
    return { timings, result };
  } finally {
    await Promise.all([edge.close(), sink.close()]);
  }
}

function weigh(values: Int32Array): Promise<{ peak: number; growth: number }> {
  return withGauge(async (url, gauge) => {
    const peak = await gauge.peakOf(() => expectOk(send("POST", url + PATH, values)));
    const live: number[] = [];
    async function* withPauses(): AsyncGenerator<Uint8Array> {
      for (const part of [values.subarray(0, values.length / 5), values.subarray(values.length / 5)]) {
        yield bytesOf(part);
        // For the Worker to take in what is still in the socket.
        await setTimeout(200);
        live.push(await gauge.live());
      }
    }
    await expectOk(send("POST", `${url + PATH}&method=stream`, withPauses()));
    return { peak, growth: live[1] - live[0] };
  });
}
