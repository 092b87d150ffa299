// npx tsx test/solver/fuzz/digest.ts [seeds] [module]
// A digest of the results on the fuzz's instances. A commit that only tidies leaves it as it was.

import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { kinds } from "../../support/instances.js";
import { caseOf } from "./examine.js";

const [seeds = 40, module = "dist/index.js"] = process.argv.slice(2);
const { allocate } = await import(resolve(module));
const CALLS = [{}, { goal: "total" }, { goal: "envy-free" }, { method: "classic" }];

function outcomeOf(instance, options) {
  try {
    const { bundles, fairness, welfare, optimal, notices } = allocate(instance, options);
    return [bundles, fairness, welfare, optimal, notices];
  } catch ({ code, message }) {
    return [code, message];
  }
}

for (const kind of kinds) {
  const hash = createHash("sha256");
  for (let seed = 0; seed < seeds; seed++)
    for (const options of CALLS) hash.update(JSON.stringify(outcomeOf(caseOf(kind, seed), options)));
  console.log(hash.digest("hex").slice(0, 12), kind);
}
