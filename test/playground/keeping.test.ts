import { readdirSync, readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { FORMAT } from "../../playground/work/saved-format.js";
import { randomRows } from "../support/generators.js";
import * as visitor from "./visitor.js";

const { banner, bundlesOn, eventually, field, press, rename, saved, settled, tableOf } = visitor;
const visit = visitor.usePlayground();

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8").trim();
const formats = readdirSync(new URL("fixtures", import.meta.url)).flatMap(
  (name) => name.match(/^format-(.+)\.json$/)?.[1] ?? [],
);
const linkTo = (data) => `#table=${deflateSync(JSON.stringify(data)).toString("base64url")}`;
const contentOf = (hash) => JSON.parse(inflateSync(Buffer.from(hash.slice(7), "base64url")));

async function visitAndEdit(options) {
  const page = await visit(options);
  await rename(page, "Title", "Mine");
  await field(page, "Ada, Piano").fill("77");
  await saved(page);
  return page;
}

/** Leaves a table in storage as an earlier release did, from a page that runs none of today's code. */
const storing =
  (json, isLarge = false) =>
  async (page, origin) => {
    await page.goto(`${origin}/icon.svg`);
    await page.evaluate(
      async ([json, isLarge]) => {
        const table = JSON.parse(json);
        const rows = table.instance.valuations.map((row) => new Float64Array(row));
        table.instance.valuations = isLarge ? new Blob(rows) : rows;
        const opening = indexedDB.open("envy-graph");
        opening.onupgradeneeded = () => {
          const tables = opening.result.createObjectStore("tables");
          tables.put(table, "table-1");
          tables.put([{ id: "table-1", title: table.title, shape: "3 people, 4 items", savedAt: 1 }], "index");
        };
        await new Promise((resolve) => (opening.onsuccess = resolve));
        opening.result.close();
      },
      [json, isLarge],
    );
  };

test("work survives a reload, and is what a new tab opens on", async () => {
  const page = await visitAndEdit();
  const table = await tableOf(page);
  await page.reload();
  await visitor.expectFairDivisionOf(page, table);
  expect(await field(await visit({ context: page.context() }), "Ada, Piano").inputValue()).toBe("77");
});

test("a table whose rules cannot be met survives a reload and a link, so that it can be mended", async () => {
  const page = await visit();
  await visitor.example(page, "Textbook 1");
  for (const agent of ["a", "b", "c"]) await field(page, `${agent}, X`).fill("x");
  await saved(page);
  await page.reload();
  await press(page, "Share");
  await page.getByText("can’t all be met").waitFor();
  const other = await visit({ hash: new URL(await field(page, "Link").inputValue()).hash });
  await other.getByText("can’t all be met").waitFor();
  await field(other, "b, X").fill("5");
  expect((await bundlesOn(other))[1].items).toContain("X");
});

test("two tabs that edit one table each keep their version", async () => {
  const one = await visitAndEdit();
  const other = await visit({ context: one.context() });
  for (const [page, value] of [
    [one, "11"],
    [other, "22"],
  ]) {
    await field(page, "Ada, Piano").fill(value);
    await saved(page);
  }
  for (const [page, value] of [
    [one, "11"],
    [other, "22"],
  ]) {
    await page.reload();
    expect(await field(page, "Ada, Piano").inputValue()).toBe(value);
  }
});

test("a link opens the same table in another browser, and the server sees nothing of it", async () => {
  const requests = [];
  const before = (page) => page.context().on("request", (request) => requests.push(request));
  const page = await visitAndEdit({ before, permissions: ["clipboard-read", "clipboard-write"] });
  await press(page, "Share");
  await press(page, "Copy");
  await page.getByText("Copied").waitFor();
  const { hash, search, pathname } = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  await page.keyboard.press("Escape");
  expect(pathname + search).toBe("/");
  expect(contentOf(hash)).toMatchObject({
    format: FORMAT,
    title: "Mine",
  });

  await visitor.expectFairDivisionOf(await visit({ hash, before }), await tableOf(page));
  const sent = requests.map((request) => `${request.method()} ${request.url().split("#")[0]}`);
  expect(sent.filter((line) => !/^GET [^?]{0,120}$/.test(line) || line.includes("/v1/"))).toEqual([]);
});

test("a link leaves a way back to saved work, at once and after a reload", async () => {
  const page = await visitAndEdit();
  const mine = await tableOf(page);
  const link = page.url() + fixture("format-1.link");
  await page.goto(link);
  await press(page, "Back to “Mine”");
  expect(await tableOf(page)).toEqual(mine);

  await page.goto(link);
  await banner(page, "from a link");
  await saved(page);
  await page.reload();
  await page.getByRole("button", { name: "Your tables" }).click();
  await page.getByRole("button", { name: /^Mine/ }).click();
  await eventually(() => field(page, "Title").inputValue()).toBe("Mine");
  expect(await tableOf(page)).toEqual(mine);
});

test("today's format has its fixtures", () => {
  expect(formats).toContain(String(FORMAT));
});

test.each(formats)("a link and a stored table of format %s still open", async (format) => {
  const json = fixture(`format-${format}.json`);
  for (const arrival of [
    { hash: fixture(`format-${format}.link`) },
    { before: storing(json) },
    { before: storing(json, true) },
  ]) {
    const page = await visit(arrival);
    expect(await field(page, "Title").inputValue()).toBe("Zoë’s flat");
    expect(await tableOf(page)).toEqual(JSON.parse(json).instance);
    expect(JSON.parse(await visitor.download(page, "Division as JSON")).fairness.feasible).toBe(true);
    // A new link holds all that the page knows of the table: its job, method, goal and order too.
    await press(page, "Share");
    const { hash } = new URL(await field(page, "Link").inputValue());
    expect(contentOf(hash)).toEqual({ job: "other", ...JSON.parse(json), format: FORMAT });
  }
});

test("a link that is cut short, malformed or from a newer version is explained, and the work stays", async () => {
  const page = await visitAndEdit();
  const origin = page.url();
  const whole = JSON.parse(fixture("format-1.json"));
  for (const [hash, fault] of [
    [fixture("format-1.link").slice(0, -20), "cut short"],
    [linkTo({ ...whole, format: FORMAT + 1 }), "newer version"],
    [linkTo(null), "damaged"],
    [linkTo({ ...whole, instance: { ...whole.instance, groups: { a: ["Nobody"] } } }), '"Nobody"'],
  ]) {
    await page.goto(origin + hash);
    await banner(page, fault);
  }
  expect(await field(page, "Ada, Piano").inputValue()).toBe("77");
});

test("a table stored by a newer version is explained, and never overwritten", async () => {
  const page = await visitAndEdit({
    before: storing(JSON.stringify({ ...JSON.parse(fixture("format-1.json")), format: 99 })),
  });
  await banner(page, "newer version");
  await page.getByRole("button", { name: "Your tables 2" }).waitFor();
});

test("a table is deleted only on a second press", async () => {
  const page = await visitAndEdit();
  await page.getByRole("button", { name: "Your tables" }).click();
  await press(page, "Delete Mine");
  await press(page, "Delete for good");
  await page.getByRole("button", { name: /^Mine/ }).waitFor({ state: "detached" });
  await page.reload();
  expect(await field(page, "Title").inputValue()).toBe("An inheritance");
});

test("where storage is blocked, the page works and says that nothing is saved", async () => {
  const block = () => {
    indexedDB.open = () => {
      throw new DOMException("Blocked", "SecurityError");
    };
  };
  const page = await visit({ before: (page) => page.addInitScript(block) });
  await field(page, "Ada, Piano").fill("500");
  await page.getByText("Not saved").waitFor();
  expect((await bundlesOn(page))[0].items).toContain("Piano");
  await visitor.example(page, "Groups");
  await press(page, "Back to “An inheritance”");
  expect(await field(page, "Ada, Piano").inputValue()).toBe("500");
});

test("a table too large for a link says what to send instead", async () => {
  const page = await visit();
  await visitor.choose(page, "big.json", JSON.stringify(randomRows(30, 2_000, 1)));
  await banner(page, "Opened");
  await settled(page);
  await press(page, "Share");
  await page.getByText("too large for a link").waitFor();
});
