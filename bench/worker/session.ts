import { allocate, createClient } from "../../sdk/index.js";
import { digits, megabytes, size } from "../figures.js";
import { generate, itemMajor } from "../inputs.js";
import type { Mode, Section } from "../section.js";
import { type Gauge, withGauge } from "./gauge.js";
import { expectOk, millisecondsOf, send } from "./send.js";
import { kilobytes, memoryTargets, sameAsLocal } from "./targets.js";

const AGENTS = 1_000;

export async function benchSession({ quick }: Mode): Promise<Section> {
  const items = quick ? 9_000 : 250_000;
  const values = generate("uniform", AGENTS, items);
  const instance = itemMajor(values, AGENTS);
  const name = `${size(AGENTS, items)} through a session`;
  let local = "";
  let remote = "";
  const localMs = await millisecondsOf(async () => {
    local = JSON.stringify(allocate(instance));
  });
  return withGauge(async (endpoint, gauge) => {
    const client = createClient({ endpoint });
    const solve = async (): Promise<void> => {
      remote = JSON.stringify(await client.allocate(instance, { where: "edge" }));
    };
    const peak = await gauge.peakOf(solve);
    const edgeMs = await millisecondsOf(solve).finally(client.close);
    const growth = await growthOf(endpoint, gauge, values, quick ? 2 : 25);
    return {
      title: `At the edge: ${name}`,
      marker: "session",
      method:
        "`createClient` sends the matrix from Node, in chunks. Memory is measured as for one request. Growth is the change in live memory from the first chunk to the last.",
      columns: ["What", "Measured"],
      rows: [
        ["Values", megabytes(values.byteLength)],
        ["`allocate` in Node", `${digits(localMs)} ms`],
        ["Through the edge", `${digits(edgeMs)} ms`],
        ["Peak memory", megabytes(peak)],
        ["Growth", kilobytes(growth)],
      ],
      targets: [sameAsLocal(name, remote === local), ...memoryTargets(name, peak, growth, items)],
    };
  });
}

async function growthOf(endpoint: string, gauge: Gauge, values: Int32Array, chunks: number): Promise<number> {
  const settings = JSON.stringify({ agents: AGENTS, dtype: "i32" });
  const { id } = JSON.parse(await expectOk(send("POST", `${endpoint}/v1/sessions`, settings)));
  const length = values.length / chunks;
  let first = 0;
  for (let k = 0; k < chunks; k++) {
    const chunk = values.subarray(k * length, (k + 1) * length);
    await expectOk(send("PUT", `${endpoint}/v1/sessions/${id}/chunks/${k}`, chunk));
    if (k === 0) first = await gauge.live();
  }
  return (await gauge.live()) - first;
}
