import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import {
  allocateOnBoth,
  expectFair,
  expectRefusal,
  forAll,
  goods,
  itemsOf,
  randomRows,
} from "../../support/generators.js";
import { additive, efxRatio, range } from "../../support/oracle.js";

function expectGoldenEfx(valuations) {
  const result = allocateOnBoth({ valuations }, { method: "draft", trace: true });
  expectFair(result, additive(valuations), range(valuations[0].length));
  const ratio = efxRatio(additive(valuations), itemsOf(result));
  expect(ratio).toBeGreaterThanOrEqual(0.618);
  expect(result.welfare.efxRatio).toBeCloseTo(ratio, 12);
}

test("draft is EF1 and never below 0.618-EFX", () => forAll(600, goods(), expectGoldenEfx));

test("the same holds where a few items are worth far more than the rest, so that picks are taken over", () => {
  for (const seed of range(600))
    expectGoldenEfx(randomRows(2 + (seed % 4), 3 + (seed % 11), seed, (next) => Math.round(1.3 ** (next() * 14))));
});

test("an agent takes over a pick that they value at more than φ times their own, and gets no second pick", () => {
  expect(
    itemsOf(
      allocate(
        {
          valuations: [
            [10, 9, 8],
            [17, 10, 1],
          ],
        },
        { method: "draft" },
      ),
    ),
  ).toEqual([[1, 2], [0]]);
  expect(
    itemsOf(
      allocate(
        {
          valuations: [
            [10, 9, 8],
            [16, 10, 7],
          ],
        },
        { method: "draft" },
      ),
    ),
  ).toEqual([[0], [1, 2]]);
});

test("draft refuses chores", () => {
  expectRefusal(
    () => allocate({ valuations: [[1, -1]] }, { method: "draft" }),
    "unsupported",
    'chores together with method "draft"',
  );
});
