import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";

function start(port, env = {}) {
  const command = ["--import", "tsx", "scripts/start.ts", "--port", port];
  const child = spawn(process.execPath, command, { env: { ...process.env, ...env } });
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  return { child, output: () => output, exit: once(child, "close").then(([code]) => code) };
}

test("npm start serves the endpoint and the playground, says when its port is taken, and stops cleanly", async () => {
  const server = start("0", { ENVY_GRAPH_TOKEN: "sesame" });
  await expect.poll(server.output, { timeout: 90_000 }).toMatch(/ready on/);
  const [url, port] = server.output().match(/http:\/\/127\.0\.0\.1:(\d+)/);
  expect(await (await fetch(`${url}/v1/health`)).json()).toMatchObject({ status: "ok", needsToken: true });
  expect((await fetch(url)).headers.get("content-type")).toMatch("text/html");

  const rival = start(port);
  expect(await rival.exit).toBe(1);
  expect(rival.output()).toMatch(/port is in use/);

  server.child.kill("SIGINT");
  expect(await server.exit).toBe(0);
  await expect(fetch(url)).rejects.toThrow();
});

test("a port that is no number is refused", async () => {
  const { exit, output } = start("eighty");
  expect(await exit).toBe(1);
  expect(output()).toMatch(/--port is "eighty"/);
});
