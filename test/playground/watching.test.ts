import { expect, test } from "vitest";
import { allocate } from "../../sdk/index.js";
import { additive, bestAssignment, indexed, isCompleteAndEF1, isEF1, sum } from "../support/oracle.js";
import { workedExamples } from "../support/worked-examples.js";
import * as visitor from "./visitor.js";

const { bundlesOn, download, eventually, example, field, press, settled, tableOf } = visitor;
const visit = visitor.usePlayground({ vars: { TOKEN: "sesame" } });

const sentence = async (page) => page.getByRole("img", { name: "The envy graph" }).getAttribute("aria-label");

/** Who holds what in the drawing: each item belongs to the person whose colour it has. */
const drawnBundles = (page) =>
  page.locator(".graph").evaluate((graph) => {
    const hueOf = (element) => getComputedStyle(element).getPropertyValue("--hue");
    const tokens = [...graph.querySelectorAll(".token:not(.waiting)")];
    return [...graph.querySelectorAll(".node-name")].map((name) => ({
      agent: name.textContent,
      items: tokens.filter((token) => hueOf(token) === hueOf(name)).map((token) => token.title),
    }));
  });

test("the page opens on a solved example, under a strict policy", async () => {
  const page = await visit();
  const policy = (await page.request.get(page.url())).headers()["content-security-policy"];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/'unsafe-|blob:|data:|\*/);
  await visitor.expectFairDivisionOf(page, await tableOf(page));
  await page.getByRole("article", { name: "Cleo" }).getByText("To you, that is worth").waitFor();
});

test("every example is divided fairly", async () => {
  const page = await visit();
  for (const name of ["Capped categories", "A crowd", "Groups"]) {
    await example(page, name);
    await settled(page);
    const instance = await tableOf(page);
    const result = JSON.parse(await download(page, "Division as JSON"));
    expect(result.bundles.slice(0, 8)).toMatchObject(await bundlesOn(page));
    if (!instance.groups) expect(isCompleteAndEF1(instance, result)).toBe(true);
    else {
      const members = Object.values(instance.groups).map((names) => names.map((name) => instance.agents.indexOf(name)));
      const bundles = result.bundles.map(({ items }) => items.map((item) => instance.items.indexOf(item)));
      expect(isEF1((group, bundle) => bestAssignment(instance.valuations, members[group], bundle), bundles)).toBe(true);
    }
  }
});

test("the textbook examples come out as listed, in whatever order the visitor puts the items", async () => {
  const page = await visit();
  for (const table of [0, 1, 2]) {
    await example(page, `Textbook ${table + 1}`);
    // Each swap of neighbours reaches another of the six orders.
    const order = ["X", "Y", "Z"];
    for (const at of [1, 2, 1, 2, 1, 2]) {
      await press(page, `Give ${order[at]} earlier`);
      order.splice(at - 1, 2, order[at], order[at - 1]);
      const { expected } = workedExamples.slice(6 * table).find((listed) => `${listed.order}` === `${order}`);
      expect((await bundlesOn(page)).map(({ items }) => items)).toEqual(expected);
    }
  }
});

test("the replay gives items, lights a cycle and rotates it, and at each step draws the envy that holds", async () => {
  const page = await visit();
  await example(page, "A cycle of envy");
  await settled(page);
  const instance = await tableOf(page);
  const value = additive(instance.valuations);
  const steps = Number(await field(page, "Step").getAttribute("max"));
  const seen = [];
  await field(page, "Step").press("Home");
  for (let step = 0; step <= steps; step++) {
    await page.getByText(`${step} / ${steps}`, { exact: true }).waitFor();
    const { bundles } = indexed(instance, { bundles: await drawnBundles(page) });
    const envy = bundles.flatMap((own, agent) =>
      bundles.flatMap((other, holder) => {
        const by = value(agent, other) - value(agent, own);
        return by > 0 ? `${instance.agents[agent]} envies ${instance.agents[holder]} by ${by}.` : [];
      }),
    );
    expect(await sentence(page)).toBe(`The envy graph. ${envy.join(" ") || "Nobody envies anybody."}`);
    expect(await page.locator(".edge").count()).toBe(envy.length);
    const filled = await page.locator(".value.gets").evaluateAll((cells) => cells.map((cell) => cell.dataset.place));
    expect(filled).toEqual(
      bundles.flatMap((own, agent) => own.toSorted((a, b) => a - b).map((item) => `${agent},${item}`)),
    );
    const next = (await page.locator(".caption").textContent()).match(/^Nobody envies (\w+), so \1 is next/)?.[1];
    if (next) expect(seen.at(-1).envy.join()).not.toContain(`envies ${next}`);
    seen.push({ bundles, envy, next, lit: await page.locator(".edge.lit").count() });
    await page.keyboard.press("ArrowRight");
  }
  expect(seen.filter(({ next }) => next).length).toBe(instance.items.length);
  expect(seen[0].bundles.flat()).toEqual([]);
  expect(await drawnBundles(page)).toEqual(await bundlesOn(page));
  const cycle = seen.findIndex(({ lit }) => lit > 0);
  const gainers = seen[cycle + 1].bundles.filter(
    (own, agent) => value(agent, own) > value(agent, seen[cycle].bundles[agent]),
  );
  expect([seen[cycle].lit, gainers.length]).toEqual([3, 3]);
});

test("an improvement in the replay says who gains and loses by how much, and what for", async () => {
  const page = await visit();
  await visitor.paste(page, visitor.caseOf("heirlooms.csv"));
  await visitor.banner(page, "Opened");
  const instance = await tableOf(page);
  const { moves } = allocate(instance, { trace: true }).trace.at(-1);
  await press(page, "Previous step");
  await press(page, "Next step");
  const caption = page.locator(".caption");
  for (const agent of new Set(moves.flatMap(({ from, to }) => [from, to]))) {
    const row = instance.valuations[instance.agents.indexOf(agent)];
    const gain = sum(
      moves.map(({ item, from, to }) => row[instance.items.indexOf(item)] * ((to === agent) - (from === agent))),
    );
    await eventually(() => caption.textContent()).toContain(
      `${agent} ${gain > 0 ? "gains" : "loses"} ${Math.abs(gain).toLocaleString("en")}`,
    );
  }
  expect(await caption.textContent()).toMatch(/Nobody loses|better off|That ends|worst off|larger than the loss/);
});

test("the replay plays by itself, pauses, and stops at the end", async () => {
  const page = await visit();
  await example(page, "Textbook 1");
  await settled(page);
  await press(page, "Replay");
  await press(page, "Pause");
  await press(page, "Play");
  await page.getByRole("button", { name: "Replay" }).waitFor();
  await page.getByText("Nobody envies c, so c is next, and gets Z.").waitFor();
});

test("a heat map takes over for a crowd, names its sides, and says what a square means", async () => {
  const page = await visit();
  await example(page, "A crowd");
  const [{ agent, envies, by }] = JSON.parse(await download(page, "Division as JSON")).envy;
  const map = page.getByRole("img", { name: "heat map" });
  const { width } = await map.boundingBox();
  const [y, x] = [agent, envies].map((name) => ((Number(name.slice(7)) - 0.5) * width) / 40);
  await map.hover({ position: { x, y } });
  await page.getByText(`${agent} envies ${envies} by ${by}.`).waitFor();
  expect(await page.locator(".graph").count()).toBe(0);
  expect(await page.locator(".axis").getByText("Person 39").count()).toBe(2);
});

test("the race can be cancelled, which ends its workers, and a refused edge does not stop the others", async () => {
  const page = await visit();
  await page.getByRole("link", { name: "Speed" }).click();
  await field(page, "Size").waitFor();
  await visitor.expectAccessible(page);
  await eventually(() => page.workers().length).toBe(0);
  await field(page, "Size").selectOption({ index: 2 });
  await press(page, "Start the race");
  await page.getByText(/\d\d frames drawn/).waitFor();
  await press(page, "Cancel");
  await page.getByText("Cancelled.").waitFor();
  await eventually(() => page.workers().length).toBe(0);

  await field(page, "Size").selectOption({ index: 0 });
  await press(page, "Start the race");
  await page.getByText("Both gave the same division").waitFor();
  await field(page, "The server’s token").fill("sesame");
  await press(page, "Start the race");
  await page.getByText("All three gave the same division").waitFor();
  expect(await page.getByText(/Median of 3, from [\d,.]+ to [\d,.]+ ms/).count()).toBe(3);
});

test.each([
  ["a desktop in light", { colorScheme: "light" }],
  ["a phone in dark", { colorScheme: "dark", viewport: { width: 320, height: 700 }, hasTouch: true }],
])("on %s, no state has an accessibility fault or scrolls sideways", async (_, device) => {
  const page = await visit(device);
  for (const reach of [
    async () => {
      await example(page, "A cycle of envy");
      await settled(page);
      await page.getByText("What was checked").click();
      await press(page, "Previous step");
      await page.getByText("A cycle:").waitFor();
    },
    async () => {
      await example(page, "Groups");
      await press(page, "Heat map");
    },
    () => example(page, "A crowd"),
    () => press(page, "Start blank"),
    () => visitor.job(page, "Rooms and rent"),
    async () => {
      await visitor.job(page, "Reviewers");
      await visitor.tab(page, "Exceptions");
      await field(page, "Ida, Cakes").click();
      await press(page, "Promise Cakes to Ida");
    },
    async () => {
      await visitor.paste(page, visitor.caseOf("class-ranks.csv"));
      await visitor.banner(page, "Opened");
    },
    async () => {
      await visitor.job(page, "Projects or courses");
      await press(page, "By project");
    },
    async () => {
      await example(page, "Capped categories");
      await field(page, "Cap of Prints").fill("1");
      await field(page, "Jon, Map").fill("12o");
      await visitor.drop(page, "bids.csv", "name;Piano;Car\nAnn;1,234;5\nBo;3;4");
      await visitor.banner(page, "Could not open");
    },
    () => page.getByRole("button", { name: "Your tables" }).click(),
  ]) {
    await reach();
    await settled(page);
    await visitor.expectAccessible(page);
  }
});
