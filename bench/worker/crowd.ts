import { allocate, type Instance } from "../../sdk/index.js";
import { atMost, megabytes, size } from "../figures.js";
import { generate, itemMajor, rowsOf } from "../inputs.js";
import type { Section } from "../section.js";
import { withGauge } from "./gauge.js";
import { type Reply, send } from "./send.js";

const EACH = 10;

interface Job {
  name: string;
  instance: Instance;
  run(url: string): Promise<Reply>;
}

function binary(agents: number, items: number): Job {
  const values = generate("uniform", agents, items);
  const run = (url: string) => send("POST", `${url}/v1/allocate?agents=${agents}&dtype=i32`, values);
  return { name: `Binary, ${size(agents, items)}`, instance: itemMajor(values, agents), run };
}

function json(agents: number, items: number): Job {
  const instance = { valuations: rowsOf(generate("uniform", agents, items), agents) };
  const body = JSON.stringify(instance);
  return { name: `JSON, ${size(agents, items)}`, instance, run: (url) => send("POST", `${url}/v1/allocate`, body) };
}

function session(agents: number, items: number): Job {
  const values = generate("uniform", agents, items);
  async function run(url: string): Promise<Reply> {
    const created = await send("POST", `${url}/v1/sessions`, JSON.stringify({ agents, dtype: "i32" }));
    const at = `${url}/v1/sessions/${JSON.parse(created.text).id}`;
    const stored = created.status === 201 ? await send("PUT", `${at}/chunks/0`, values) : created;
    return stored.status === 200 ? send("GET", `${at}/result`) : stored;
  }
  return { name: `Session, ${size(agents, items)}`, instance: itemMajor(values, agents), run };
}

export async function benchCrowd(): Promise<Section> {
  const jobs = [binary(1_000, 20_000), binary(50, 100_000), session(50, 50_000), json(200, 2_500), json(5, 20)];
  const expected = jobs.map(({ instance }) =>
    JSON.stringify(allocate(instance, { method: instance.matrix ? "market" : "auto" })),
  );
  const isRight = (job: number, { status, text }: Reply): boolean => status === 200 && text === expected[job];
  const tallies = jobs.map(() => ({ right: 0, deferred: 0, wrong: 0 }));
  return withGauge(async (url, gauge) => {
    const attempt = async (job: number): Promise<void> => {
      const reply = await jobs[job].run(url).catch(() => ({ status: 0, text: "" }));
      tallies[job][isRight(job, reply) ? "right" : [429, 503].includes(reply.status) ? "deferred" : "wrong"]++;
    };
    const count = EACH * jobs.length;
    const peak = await gauge.peakOf(() =>
      Promise.all(Array.from({ length: count }, (_, at) => attempt(at % jobs.length))),
    );
    let failedAfterwards = 0;
    for (const [job, { run }] of jobs.entries()) if (!isRight(job, await run(url))) failedAfterwards++;
    const wrong = tallies.reduce((sum, tally) => sum + tally.wrong, 0);
    return {
      title: `At the edge: ${count} requests at once`,
      method: `${EACH} of each kind, all to one isolate, with no retries. Then one of each, alone.`,
      columns: ["Request", "Right answers", "429 or 503", "Anything else"],
      rows: jobs.map(({ name }, job) => [name, ...Object.values(tallies[job])]),
      targets: [
        atMost(`${count} requests at once: neither right nor told to retry`, 0, wrong, String),
        atMost(`${count} requests at once: failures afterwards`, 0, failedAfterwards, String),
        atMost(`${count} requests at once: peak memory`, 128e6, peak, megabytes),
      ],
    };
  });
}
