import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { pageImporting } from "../../bench/sdk/size.js";

// These ceilings catch growth. The benchmark holds the sizes against their targets, which are lower.
test.each([
  ["allocate", 135_000],
  ["allocate, createClient", 245_000],
])("what a page imports for %s is at most %i bytes gzipped", async (names, most) => {
  expect(gzipSync(await pageImporting(names)).length).toBeLessThanOrEqual(most);
});

test("it holds the kernel once, and no reader, server or command-line code", async () => {
  const page = await pageImporting("allocate, createClient");
  expect(page.match(/0061736d01000000/g)).toHaveLength(1);
  expect(await pageImporting("parse")).toMatch(/ambiguous_file/);
  expect(page).not.toMatch(/ambiguous_file|TextDecoder|problem\+json|DurableObject|process\.|["']node:|--help/);
});

test("a page without a client gets neither the worker nor comlink", async () => {
  expect(await pageImporting("createClient")).toMatch(/Comlink/);
  expect(await pageImporting("allocate, check, explain, parse")).not.toMatch(/Comlink|postMessage|fetch\(/);
});

test("the thin client's first load is at most 20 kB gzipped", async () => {
  expect(gzipSync(await pageImporting("createClient", "client")).length).toBeLessThanOrEqual(20_000);
});

test("a page that imports one small thing gets only that", async () => {
  expect((await pageImporting("EnvyGraphError")).length).toBeLessThan(1_000);
});
