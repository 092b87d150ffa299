import { setImmediate } from "node:timers/promises";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { kinds } from "../../support/instances.js";
import { caseOf, examine } from "./examine.js";

/** FUZZ=100 makes it 200,000 instances. */
const EACH = Math.ceil((2000 * Number(process.env.FUZZ ?? 1)) / kinds.length);

test.each([
  ["mixed", 2227],
  ["mixed", 6022],
  ["mixed", 12001],
  ["categories", 7454],
  ["rules", 13432],
  ["weights", 9997],
  ["cash", 1319],
  ["cash", 4127],
])("%s, seed %i: a rare case past the quick run agrees with the oracle", examine);

test.each(kinds)(
  "%s: every method agrees with the oracle, and both engines with each other",
  async (kind) => {
    const faults = [];
    for (let seed = 0; seed < EACH && faults.length < 3; seed++) {
      await examine(kind, seed).catch(({ message }) =>
        faults.push(
          `Seed ${seed}: ${message} ${inspect(caseOf(kind, seed), { depth: null, compact: true, breakLength: Infinity })}`,
        ),
      );
      await setImmediate();
    }
    expect(faults).toEqual([]);
  },
  EACH * 1000,
);
