// What a visitor does and sees, in the playground as it is deployed: the Worker's assets, with their headers.

import { readFileSync } from "node:fs";
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { startEdge } from "../../scripts/miniflare.js";
import { useChromium } from "../sdk/browser.js";
import { isCompleteAndEF1 } from "../support/oracle.js";

const { SCREENSHOTS } = process.env;

export const caseOf = (name) => readFileSync(new URL(`../cases/${name}`, import.meta.url), "utf8");

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Returns a function that opens a tab. Any error or breach of the policy in it fails the test. */
export function usePlayground(options) {
  const newContext = useChromium();
  let edge = null;
  beforeAll(async () => {
    edge = await startEdge(options);
  });
  afterAll(() => edge?.close());
  return async ({ hash = "", context, before, ready = settled, ...device } = {}) => {
    const settings = { viewport: { width: 1280, height: 900 }, reducedMotion: "reduce", ...device };
    const page = await (context ?? (await newContext(settings))).newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security/i.test(message.text()) && faults.push(message.text()));
    onTestFinished(() => expect(faults).toEqual([]));
    await before?.(page, edge.url);
    await page.goto(`${edge.url}/${hash}`);
    await ready(page);
    return page;
  };
}

export const settled = (page) => page.locator('#verdict[aria-busy="false"]').waitFor();
export const saved = (page) => page.getByText("Saved in this browser").waitFor();
export const field = (page, name) => page.getByLabel(name, { exact: true });
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const job = (page, name) => field(page, "Jobs").getByRole("button", { name }).click();

/** Waits for these words about a file. On the way to "Opened", it confirms how the file was read. */
export async function banner(page, text) {
  const [words, yes] = [page.locator(".banner").getByText(text), page.getByRole("button", { name: "Yes, divide" })];
  if (String(text).startsWith("Opened")) {
    await words.or(yes).first().waitFor();
    if (await yes.isVisible()) await yes.click();
  }
  await words.first().waitFor();
}

export async function tab(page, name) {
  const button = page.locator(".tabs").getByRole("button", { name });
  if ((await button.count()) === 0) await press(page, "More");
  await button.click();
}

export async function example(page, name) {
  await press(page, "Examples");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: new RegExp(`^${name}`) })
    .click();
}

/** The verdict's tone, headline and whole text, once it is up to date. */
export async function verdictOn(page) {
  await settled(page);
  return page.locator("#verdict").evaluate((card) => ({
    tone: card.classList[2],
    headline: card.querySelector(".headline").textContent,
    text: card.textContent,
  }));
}

export async function rename(page, label, name) {
  await field(page, label).fill(name);
  await page.keyboard.press("Tab");
}

export async function pick(page, label, name) {
  await field(page, label).selectOption(name);
  await press(page, "Add");
}

/** Through the real clipboard and the keyboard. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("ControlOrMeta+V");
}

/** Takes a name and its contents, for each file. */
export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle(
    (parts) => {
      const data = new DataTransfer();
      for (let at = 0; at < parts.length; at += 2) data.items.add(new File([new Uint8Array(parts[at + 1])], parts[at]));
      return data;
    },
    files.map((part, at) => (at % 2 ? [...Buffer.from(part)] : part)),
  );
  await page.dispatchEvent("h1", "dragover", { dataTransfer });
  await page.getByText("Drop the file").waitFor();
  await page.dispatchEvent("h1", "drop", { dataTransfer });
}

export async function choose(page, name, contents) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(page, "Open a file")]);
  await chooser.setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
}

export async function download(page, kind) {
  await press(page, "Download");
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: kind }).click()]);
  return readFileSync(await file.path(), "utf8");
}

export const tableOf = async (page) => JSON.parse(await download(page, "Table and rules"));

/** As the cards show them. */
export async function bundlesOn(page) {
  await settled(page);
  return page.locator(".share").evaluateAll((cards) =>
    cards.map((card) => ({
      agent: card.querySelector("h3").textContent,
      items: [...card.querySelectorAll(".items .chip > span")].map((chip) => chip.textContent),
    })),
  );
}

/** Judges what the page shows against the table that it should hold. */
export async function expectFairDivisionOf(page, instance) {
  expect(await tableOf(page)).toEqual(instance);
  expect(isCompleteAndEF1(instance, { bundles: await bundlesOn(page) })).toBe(true);
}

/** No accessibility fault, and no scrolling sideways. With SCREENSHOTS set to a folder, a named step leaves a picture. */
export async function expectAccessible(page, step = "") {
  if (step && SCREENSHOTS) {
    const fullPage = (await page.locator("dialog[open]").count()) === 0;
    await page.screenshot({ path: `${SCREENSHOTS}/${step}-${page.viewportSize().width}.png`, fullPage });
  }
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const faults = await page.evaluate(async () =>
    (await window.axe.run({ preload: false })).violations.map(
      ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
    ),
  );
  expect(faults).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

/** Key by key, over what the field holds. */
export async function type(page, label, text) {
  await field(page, label).selectText();
  await page.keyboard.type(text);
  await field(page, label).blur();
}

/** What the browser prints: the number of pages on both common sizes of paper, and the text that it shows. */
export async function printed(page, name) {
  await settled(page);
  await page.evaluate(() => addEventListener("beforeprint", () => (window.sheet = document.querySelector(".sheet"))));
  const pages = [];
  for (const format of ["A4", "Letter"]) {
    const pdf = await page.pdf({ format, path: SCREENSHOTS && `${SCREENSHOTS}/${name}-${format}.pdf` });
    pages.push(pdf.toString("latin1").match(/\/Type \/Page\b/g).length);
  }
  return { pages: Math.max(...pages), text: await page.evaluate(() => window.sheet.textContent) };
}
