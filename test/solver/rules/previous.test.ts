import { expect, test } from "vitest";
import { allocate, check } from "../../../sdk/index.js";
import { expectRefusal, unlessImpossible } from "../../support/generators.js";
import { instancesOf, kinds } from "../../support/instances.js";

const valuations = { Ada: { Kiln: 3, Loom: 1 }, Ben: { Kiln: 1, Loom: 3 } };

test("pairs whose agent or item is gone are removed, but are no moves", () => {
  const previous = { Ada: ["Kiln", "Forge"], Cleo: ["Loom"] };
  expect(allocate({ valuations, previous }).changes).toEqual({
    removed: [
      { agent: "Ada", item: "Forge" },
      { agent: "Cleo", item: "Loom" },
    ],
    added: [{ agent: "Ben", item: "Loom" }],
    moves: 0,
  });
  expect(allocate({ valuations: [[1]], previous: { 0: [0, 4], 2: [0] } }).changes.removed).toEqual([
    { agent: 0, item: 4 },
    { agent: 2, item: 0 },
  ]);
  expect(allocate({ valuations })).not.toHaveProperty("changes");
});

test("an earlier division may break today's rules, and copies count one by one", () => {
  const instance = { valuations, forbidden: { Ada: ["Kiln"] }, previous: { Ada: ["Kiln", "Loom", "Loom"] } };
  const { changes, bundles } = allocate(instance);
  expect(changes).toMatchObject({ removed: [{ item: "Kiln" }, { item: "Loom" }], added: [{ agent: "Ben" }], moves: 2 });
  expect(check(instance, bundles).feasible).toBe(true);
});

test.each(kinds)("auto takes an earlier division with %s", (kind) => {
  for (const [instance] of instancesOf(kind, 4)) {
    const holder = instance.groups ? Object.keys(instance.groups)[0] : 0;
    const bundles = unlessImpossible(() => allocate(instance))?.bundles;
    if (!bundles) continue;
    const { changes } = allocate({ ...instance, previous: { [holder]: bundles[0].items } });
    expect(changes.removed).toHaveLength(changes.moves);
  }
});

test("what cannot be meant is refused", () => {
  const previous = { Ada: ["Kiln"] };
  expectRefusal(() => allocate({ valuations, previous: { Ada: [0] } }), "unknown_id", /Use a name/);
  expectRefusal(() => allocate({ valuations: [[1]], previous }), "unknown_id", /use an index/);
  expectRefusal(() => allocate({ valuations, previous: { Ada: "Kiln" } }), "invalid_instance", /must be a list/);
  expectRefusal(() => allocate({ valuations }, { moves: 1 }), "invalid_option", /no earlier division/);
  for (const moves of [-1, 1.5, "2", null])
    expectRefusal(() => allocate({ valuations, previous }, { moves }), "invalid_option", /^moves is/);
  expectRefusal(() => allocate({ valuations, previous }, { method: "classic" }), "unsupported", /Only method "auto"/);
});
