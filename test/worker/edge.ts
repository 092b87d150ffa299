// The deploy bundle on workerd. Every reply that a test gets through `call` is held against the OpenAPI description.

import { request as httpRequest } from "node:http";
import Ajv from "ajv/dist/2020.js";
import { afterAll, beforeAll, expect } from "vitest";
import { startEdge } from "../../scripts/miniflare.js";
import { random } from "../support/generators.js";

export const BINARY = { "content-type": "application/octet-stream" };

export async function openEdge(options = {}) {
  const running = await startEdge(options);
  const description = await (await fetch(`${running.url}/v1/openapi.json`)).json();
  const ajv = new Ajv({ strict: false }).addSchema(description, "api");

  function expectToFit(value, ...pointer) {
    const fits = ajv.getSchema(`api#/${pointer.map((part) => String(part).replaceAll("/", "~1")).join("/")}/schema`);
    expect(fits, `${pointer.join(" ")} is described`).toBeDefined();
    expect(fits(value) || fits.errors).toBe(true);
  }

  /** A typed array goes as binary, a string as it is, and anything else as JSON. */
  async function call(method, path, body?, headers = {}) {
    const isBinary = ArrayBuffer.isView(body) || body instanceof ReadableStream;
    const isObject = !isBinary && typeof body === "object";
    const type = isBinary ? BINARY : body !== undefined && { "content-type": "application/json" };
    const response = await fetch(running.url + path, {
      method,
      body: isObject ? JSON.stringify(body) : body,
      // workerd drops a connection after five idle seconds, even if a request came in on it while it was computing.
      headers: { connection: "close", ...type, ...headers },
      duplex: "half",
    });
    const { status } = response;
    const text = await response.text();
    const reply = text ? JSON.parse(text) : undefined;
    const route = Object.keys(description.paths).find((template) =>
      new RegExp(`^${template.replace(/{\w+}/g, "[^/]+")}(\\?|$)`).test(path),
    );
    const operation = ["paths", route, method.toLowerCase()];
    const described = description.paths[route]?.[method.toLowerCase()];
    if (described) {
      expect(described.responses, text).toHaveProperty(String(status));
      if (text) expectToFit(reply, ...operation, "responses", status, "content", response.headers.get("content-type"));
      if (isObject && response.ok) expectToFit(body, ...operation, "requestBody", "content", "application/json");
    }
    return { status, headers: response.headers, body: reply };
  }

  /** A binary request that the test writes, ends or breaks off by hand. */
  function begin(method, path, headers = {}) {
    const request = httpRequest(running.url + path, { method, headers: { ...BINARY, ...headers }, agent: false });
    const reply = new Promise((resolve) => {
      request.on("error", (error) => resolve({ error }));
      request.on("response", async (response) => {
        const body = JSON.parse(Buffer.concat(await response.toArray()).toString());
        resolve({ status: response.statusCode, body });
      });
    });
    request.flushHeaders();
    const write = (values) => new Promise((sent) => request.write(bytesOf(values), sent));
    return { reply, write, end: () => request.end(), breakOff: () => request.destroy() };
  }

  const health = async () => (await call("GET", "/v1/health")).body;
  const held = async () => (await health()).memory.heldBytes;

  async function session(settings) {
    const { status, body } = await call("POST", "/v1/sessions", { dtype: "i32", ...settings });
    expect(status).toBe(201);
    return `/v1/sessions/${body.id}`;
  }

  return { ...running, description, call, begin, health, held, session };
}

/** One edge for all the tests of a file. */
export function useEdge(options?) {
  const edge = {};
  beforeAll(async () => {
    Object.assign(edge, await openEdge(options));
  });
  afterAll(() => edge.close?.());
  return edge;
}

export const bytesOf = ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength);

/** A body with no Content-Length, cut into pieces of these sizes in turn. */
export function cut(values, ...sizes) {
  const bytes = bytesOf(values);
  let at = 0;
  let turn = 0;
  return new ReadableStream({
    async pull(controller) {
      if (at >= bytes.length) return controller.close();
      const size = sizes[turn++ % sizes.length];
      controller.enqueue(bytes.slice(at, at + size));
      at += size;
      await new Promise((resolve) => setImmediate(resolve));
    },
  });
}

/** Item-major. */
export function randomValues(agents, items, seed = 1, Type = Int32Array, cell = (next) => Math.floor(next() * 1000)) {
  const next = random(seed);
  const values = new Type(agents * items);
  for (let at = 0; at < values.length; at++) values[at] = cell(next);
  return values;
}

export const instanceOf = (values, agents) => ({
  matrix: { values, agents, items: values.length / agents, layout: "item-major" },
});

export function expectProblem({ status, body }, expectedStatus, code, detail) {
  expect({ status, code: body?.code }, body?.detail).toEqual({ status: expectedStatus, code });
  expect(body.detail).toMatch(detail);
}
