// Two large sessions at once over slow links, which must share the one large kernel.

import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { allocate, createClient } from "../../sdk/index.js";
import { atMost, digits, megabytes, size } from "../figures.js";
import { generate, itemMajor } from "../inputs.js";
import type { Section } from "../section.js";
import { withGauge } from "./gauge.js";
import { millisecondsOf } from "./send.js";
import { sameAsLocal } from "./targets.js";

const [AGENTS, ITEMS] = [1_000, 10_000];
const MEGABITS = 20;
const BYTES_PER_MS = (MEGABITS * 1000) / 8;

/** Runs `work` against a relay that passes uploads on to `url` at the link's speed. Returns the bytes uploaded. */
async function overSlowLink(url: string, work: (endpoint: string) => Promise<void>): Promise<number> {
  let uploaded = 0;
  async function* throttled(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let due = 0;
    for await (const piece of pieces) {
      uploaded += piece.length;
      due = Math.max(due, performance.now() - 50) + piece.length / BYTES_PER_MS;
      await setTimeout(Math.max(0, due - performance.now()));
      yield piece;
    }
  }
  const relay = createServer((near) => {
    const far = connect(Number(new URL(url).port), "127.0.0.1");
    Promise.allSettled([pipeline(near, throttled, far), pipeline(far, near)]);
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  await work(`http://127.0.0.1:${(relay.address() as AddressInfo).port}`).finally(() => relay.close());
  return uploaded;
}

export function benchSlowLinks(): Promise<Section> {
  const name = `two sessions of ${size(AGENTS, ITEMS)} at ${MEGABITS} Mbit/s each`;
  const transferMs = (4 * AGENTS * ITEMS) / BYTES_PER_MS;
  return withGauge(async (url, gauge) => {
    const runs = [1, 2].map((seed) => {
      const instance = itemMajor(generate("uniform", AGENTS, ITEMS, seed), AGENTS);
      return { instance, local: JSON.stringify(allocate(instance)), remote: "", ms: 0, bytes: 0 };
    });
    const send = async (run: (typeof runs)[number]): Promise<void> => {
      run.bytes = await overSlowLink(url, async (endpoint) => {
        run.ms = await millisecondsOf(async () => {
          run.remote = JSON.stringify(await createClient({ endpoint }).allocate(run.instance, { where: "edge" }));
        });
      });
    };
    const peak = await gauge.peakOf(() => Promise.all(runs.map(send)));
    return {
      title: `At the edge: ${name}`,
      method: `Both start together, through \`createClient\` and a relay on loopback that holds each upload to that speed. The transfer alone takes ${digits(transferMs / 1000)} s.`,
      columns: ["Session", "Seconds", "Uploaded"],
      rows: runs.map(({ ms, bytes }, index) => [index + 1, digits(ms / 1000), megabytes(bytes)]),
      targets: [
        sameAsLocal(
          name,
          runs.every(({ local, remote }) => local === remote),
        ),
        atMost(`${name}: the slower, against its transfer`, 1.5, Math.max(...runs.map(({ ms }) => ms)) / transferMs),
        atMost(`${name}: peak memory`, 128e6, peak, megabytes),
      ],
    };
  });
}
