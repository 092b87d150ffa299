import { execFile } from "node:child_process";
import { getEventListeners } from "node:events";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { allocate, createClient, EnvyGraphError } from "../../sdk/index.js";
import { range } from "../support/oracle.js";
import { endlessInstance, matrixInstance } from "./instances.js";

const small = matrixInstance(3, 8);

function open(options) {
  const client = createClient(options);
  onTestFinished(() => client.close());
  return client;
}

async function runAlone(script) {
  const preamble = `import { createClient } from "envy-graph"; const small = { valuations: [[1, 2], [2, 1]] }; ${endlessInstance}`;
  const command = ["--input-type=module", "--eval", `${preamble}\n${script}`];
  return (await promisify(execFile)(process.execPath, command, { timeout: 60_000 })).stdout.trim();
}

test("an abort in the middle of a run carries its reason, and harms neither running nor later calls", async () => {
  const client = open();
  const control = new AbortController();
  const onProgress = ({ done }) => done > 0 && control.abort("enough");
  const aborted = client.allocate(endlessInstance(), { signal: control.signal, onProgress }).catch((error) => error);
  let bystander = null;
  async function* items() {
    yield [1, 2];
    await aborted;
    bystander = client.allocate(small);
    yield [2, 1];
  }
  const { bundles } = await client.allocateStream({ agents: 2, items: items() });
  expect(await aborted).toBeInstanceOf(EnvyGraphError);
  expect(await aborted).toMatchObject({ code: "aborted", cause: "enough" });
  expect(bundles.map(({ value }) => value)).toEqual([2, 2]);
  expect(await bystander).toEqual(allocate(small));
});

test("a call can be aborted before it starts, while its table is copied, and while it waits its turn", async () => {
  const client = open();
  const refusal = { code: "aborted" };
  await expect(client.allocate(small, { signal: AbortSignal.abort() })).rejects.toMatchObject(refusal);

  const [copying, hogging, waiting] = range(3).map(() => new AbortController());
  const copied = client.allocate(matrixInstance(100, 3_000), { signal: copying.signal });
  copying.abort();
  await expect(copied).rejects.toMatchObject(refusal);

  const hogs = range(4).map(() =>
    client.allocate(endlessInstance(), { signal: hogging.signal }).catch(({ code }) => code),
  );
  const queued = client.allocate(small, { signal: waiting.signal });
  const behind = client.allocate(small);
  await new Promise(setImmediate);
  waiting.abort();
  await expect(queued).rejects.toMatchObject(refusal);
  hogging.abort();
  expect(await Promise.all(hogs)).toEqual(range(4).map(() => "aborted"));
  expect(await behind).toEqual(allocate(small));
});

test("a finished call leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await open().allocate(small, { signal });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("an error thrown by onProgress stops the call", async () => {
  const failure = new Error("No bar to draw on.");
  const onProgress = ({ done }) => {
    if (done > 0) throw failure;
  };
  await expect(open().allocate(endlessInstance(), { onProgress })).rejects.toBe(failure);
});

test("closing rejects the calls that run, and those that follow", async () => {
  const client = open();
  const onProgress = ({ done }) => done > 0 && client.close();
  await expect(client.allocate(endlessInstance(), { onProgress })).rejects.toMatchObject({ code: "closed" });
  await expect(client.allocate(small)).rejects.toMatchObject({ code: "closed" });
});

test("a busy client keeps Node alive, and an idle one does not", async () => {
  const script = `const client = createClient();
    client.allocate(small).then(() => setTimeout(() => client.allocate(small).then(({ guarantee }) => console.log(guarantee)), 20));`;
  expect(await runAlone(script)).toBe("EF1");
});

test("an abort really ends the worker, so that the process can exit", async () => {
  const script = `const control = new AbortController();
    const onProgress = ({ done }) => done > 0 && control.abort();
    let exits = 0;
    process.on("worker", (worker) => worker.on("exit", (code) => { exits += code; }));
    process.on("exit", () => console.log(exits));
    await createClient().allocate(endlessInstance(), { signal: control.signal, onProgress }).catch(() => {});`;
  // A worker that is terminated exits with 1.
  expect(await runAlone(script)).toBe("1");
});

test("importing the package and creating a client starts nothing, as on a server that renders a page", async () => {
  const script = `process.on("worker", () => console.log("started")); createClient(); console.log("rendered");`;
  expect(await runAlone(script)).toBe("rendered");
});

test("a worker that dies rejects its call, and the next call gets a new one", async () => {
  const client = open();
  const workers = [];
  process.once("worker", (worker) => workers.push(worker));
  const onProgress = ({ done }) => done > 0 && workers[0].terminate();
  const failure = { code: "worker_failed", message: expect.stringContaining("exit code 1") };
  await expect(client.allocate(endlessInstance(), { onProgress })).rejects.toMatchObject(failure);
  expect(await client.allocate(small)).toEqual(allocate(small));
});

test("workerUrl works in Node too, and a wrong one is named", async () => {
  expect(await open({ workerUrl: pathToFileURL("dist/worker.js") }).allocate(small)).toEqual(allocate(small));
  await expect(open({ workerUrl: pathToFileURL("dist/absent.js") }).allocate(small)).rejects.toThrow(
    /workerUrl.*absent\.js/,
  );
});
