import { expect, test } from "vitest";
import { allAllocations, isEnvyFree, verdictOn as judge, modelOf } from "../support/rules-oracle.js";
import * as visitor from "./visitor.js";

const { bundlesOn, download, field, press, tableOf, verdictOn } = visitor;
const visit = visitor.usePlayground();

async function visitWith(instance) {
  const page = await visit();
  await visitor.drop(page, "table.json", JSON.stringify(instance));
  await visitor.banner(page, "Opened");
  return page;
}

test("a blank table announces nothing, and one with a blank row is not green", async () => {
  const page = await visit();
  await press(page, "Start blank");
  expect(await verdictOn(page)).toMatchObject({ tone: "waiting", headline: "Nothing to judge yet." });
  expect(await page.locator(".share, .graph, .gets").count()).toBe(0);
  await field(page, "Person 1, Item 1").fill("5");
  const { tone, text } = await verdictOn(page);
  expect([tone, text]).toEqual(["qualified", expect.stringContaining("Person 2 and Person 3 have no numbers")]);
});

test("numbers that nothing has explained are asked about before the verdict turns green", async () => {
  const page = await visit();
  await visitor.paste(page, "Name,Dishes,Laundry\nIda,1,9\nJoel,8,2");
  await visitor.banner(page, "Opened");
  await page.getByText("only if a higher number is better").waitFor();
  expect((await verdictOn(page)).tone).toBe("qualified");
  await press(page, "No, worse");
  expect((await bundlesOn(page)).map(({ items }) => items)).toEqual([["Dishes"], ["Laundry"]]);
  expect((await verdictOn(page)).tone).toBe("good");
});

test("those who get nothing are the headline, however fair that is", async () => {
  const page = await visitWith({ valuations: { Ida: { Piano: 5 }, Joel: { Piano: 3 }, Kemi: { Piano: 1 } } });
  const { tone, headline, text } = await verdictOn(page);
  expect([tone, headline]).toEqual(["qualified", "2 of 3 get nothing."]);
  const losers = (await bundlesOn(page)).flatMap(({ agent, items }) => (items.length === 0 ? agent : []));
  expect(text).toContain(`${losers.join(" and ")} get no item.`);
});

test("somebody on a project that they did not rank is named", async () => {
  const page = await visitWith({
    agents: ["Ida", "Joel"],
    items: ["Bees", "Maps"],
    valuations: [
      [1, 0],
      [1, 0],
    ],
    meaning: "rank",
    loads: { min: 1, max: 1 },
  });
  const { agent } = (await bundlesOn(page)).find(({ items }) => items.includes("Maps"));
  const { tone, text } = await verdictOn(page);
  expect([tone, text]).toEqual(["qualified", expect.stringContaining(`${agent} gets only what they did not rank.`)]);
});

test("a division that the rules keep from being fair says so, and to whom", async () => {
  const page = await visitWith({
    valuations: { Ida: { Piano: 9, Boat: 9, Lamp: 1 }, Joel: { Piano: 9, Boat: 9, Lamp: 1 } },
    assigned: { Ida: ["Piano", "Boat"] },
  });
  const { tone, headline, text } = await verdictOn(page);
  expect([tone, headline]).toEqual(["bad", "Not fair, even up to one item."]);
  expect(text).toContain("Joel would rather have Ida’s share");
  expect(text).not.toContain("not EF1");
});

test("rules that cannot be met are explained with their arithmetic, and can be undone", async () => {
  const page = await visit();
  await visitor.job(page, "Reviewers");
  await field(page, "Exactly how many papers").fill("3");
  const { tone, headline, text } = await verdictOn(page);
  expect([tone, headline]).toEqual(["bad", "These rules can’t all be met."]);
  expect(text).toMatch(/8 papers.*24.*6 reviewers.*18/);
  await press(page, "Undo the last change");
  expect((await verdictOn(page)).tone).toBe("good");
});

test("where envy remains, the page says whether it could be avoided, and avoids it in one click", async () => {
  const page = await visitWith({
    valuations: { Ida: { Piano: 9, Rug: 1, Lamp: 2 }, Joel: { Piano: 8, Rug: 2, Lamp: 1 } },
  });
  const model = modelOf(await tableOf(page));
  expect([...allAllocations(model)].some((bundles) => isEnvyFree(model, bundles))).toBe(false);
  expect((await verdictOn(page)).text).toContain("No division within the rules is envy-free.");

  await visitor.paste(page, visitor.caseOf("heirlooms.csv"));
  await press(page, "Use that one");
  expect(judge(await tableOf(page), { bundles: await bundlesOn(page) }).envyFree).toBe(true);
});

test("a result that is not proved best says how near it is, and does not flatter", async () => {
  const page = await visit();
  await visitor.example(page, "A crowd");
  const percent = Number((await verdictOn(page)).text.match(/within ([\d.]+)% of the best possible/)[1]);
  const { nash, bounds } = JSON.parse(await download(page, "Division as JSON")).welfare;
  const slack = percent - 100 * (1 - nash / bounds.nash);
  expect(slack >= 0 && slack < 0.1).toBe(true);
});

const TEAMS = {
  agents: ["Ida", "Joel", "Kemi"],
  items: ["Bees", "Maps"],
  valuations: [
    [3, 1],
    [2, 2],
    [1, 3],
  ],
};
const ONE_EACH = { loads: { min: 1, max: 1 } };

test.each([
  ["too few seats", { ...ONE_EACH, seats: { max: 1 } }],
  ["too few for every minimum", { ...ONE_EACH, seats: { min: 2, max: 3 } }],
  ["limits of their own", { seats: { min: 3, max: 3 }, loads: { agents: { Ida: { max: 1 }, Joel: { max: 1 } } } }],
  ["a cap", { seats: { min: 2, max: 2 }, categories: { All: { items: ["Bees", "Maps"], cap: 1 } } }],
  ["a supervisor", { ...ONE_EACH, seats: { max: 2 }, quotas: { Lee: { items: ["Bees", "Maps"], max: 2 } } }],
  ["a conflict", { seats: { min: 3, max: 3 }, forbidden: { Ida: ["Maps"] } }],
  ["limits on payments", { cash: -90, maxPayments: { Ida: 20, Joel: 20, Kemi: 20 } }],
])("where the rules fail for %s, each button of advice mends them", async (_, rules) => {
  const page = await visitWith({ ...TEAMS, ...rules });
  await page.getByText("can’t all be met").waitFor();
  const offers = await page.locator("#verdict .offer").allTextContents();
  expect(offers).not.toEqual([]);
  for (const offer of offers) {
    await press(page, offer);
    const result = JSON.parse(await download(page, "Division as JSON"));
    expect(judge(await tableOf(page), result)).toMatchObject({ breaches: [], complete: true });
    await press(page, "Undo");
  }
});
