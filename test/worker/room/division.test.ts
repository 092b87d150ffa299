// What a room does between its routes and the SDK, on more instances than workerd would have time for.

import { expect, onTestFinished, test, vi } from "vitest";
import { allocate, explain } from "../../../sdk/index.js";
import { Lease } from "../../../worker/memory/lease.js";
import { divide, tryRules } from "../../../worker/room/division.js";
import { agentView } from "../../../worker/room/view.js";
import { instancesOf } from "../../support/instances.js";
import { verdictOn } from "../../support/rules-oracle.js";
import { appraisals, estate, withoutValues } from "./rooms.js";

// Node 20 has no ArrayBuffer.transfer, and frees a buffer this way.
vi.mock("../../../worker/memory/free.js", () => ({
  free: ({ buffer }) => buffer.byteLength > 0 && structuredClone(buffer, { transfer: [buffer] }),
}));

function newLease() {
  const lease = new Lease();
  onTestFinished(() => lease.end());
  return lease;
}

function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

/** A room has names, where the generator has indices. */
function roomOf({ valuations, categories, forbidden, assigned, ...rules }) {
  const mapped = (record, change) =>
    record && Object.fromEntries(Object.entries(record).map(([key, entry]) => [key, change(entry)]));
  const instance = {
    ...rules,
    agents: valuations.map((_, agent) => String(agent)),
    items: valuations[0].map((_, item) => String(item)),
    categories: mapped(categories, (category) => ({ ...category, items: category.items.map(String) })),
    forbidden: mapped(forbidden, (items) => items.map(String)),
    assigned: mapped(assigned, (items) => items.map(String)),
  };
  return { setup: { instance }, whole: { ...instance, valuations }, everybody: [...valuations.keys()] };
}

test.each(["rules", "weights and rules", "cash", "forbidden"])(
  "with %s, a room is refused at the start just when the real values would be, and explains as the SDK does",
  (kind) => {
    const lease = newLease();
    let divided = 0;
    for (const [generated, seed] of instancesOf(kind, 60)) {
      const { setup, whole, everybody } = roomOf(generated);
      const refusal = refusalOf(() => allocate(whole, { seed }));
      expect(refusalOf(() => tryRules(lease, setup))?.code, `seed ${seed}`).toBe(refusal?.code);
      if (refusal) continue;
      divided++;
      const result = allocate(whole, { seed });
      const division = divide(lease, setup, String(seed), everybody, (agent) => whole.valuations[agent]);
      const common = { id: "", expires: 0, setup, answered: everybody, replaced: [], division };
      for (const [agent, told] of explain(whole, { bundles: result.bundles, transfers: result.transfers }).entries()) {
        const view = agentView(lease, common, agent, { row: whole.valuations[agent], byName: false });
        expect(view.bundles, `seed ${seed}`).toEqual(withoutValues(result));
        expect(view.draw, `seed ${seed}`).toEqual(result.draw);
        expect(verdictOn(whole, view).breaches, `seed ${seed}`).toEqual([]);
        expect(view.explanation.estimated, `seed ${seed}`).toBeUndefined();
        if (!told.estimated) expect(view.explanation, `seed ${seed}`).toEqual(told);
      }
    }
    expect(divided).toBeGreaterThan(20);
  },
);

test("a refusal that the real values cause is told without names or numbers", () => {
  const valuations = [appraisals[0], [4_711e200, 0, 0, 0], appraisals[2]];
  expect(refusalOf(() => allocate({ ...estate, valuations })).message).toMatch(/Ben.*4\.711/);
  const refusal = refusalOf(() =>
    divide(newLease(), { instance: estate }, "7", [0, 1, 2], (agent) => valuations[agent]),
  );
  expect(refusal.message).toMatch(/withheld/);
  expect(`${refusal.message} ${refusal.cause}`).not.toMatch(/Ben|Piano|\d/);
});

test("a division waits its turn while other requests hold the Worker's memory", () => {
  const other = newLease();
  for (let step = 2 ** 27; step >= 1; step /= 2) other.tryHold("job", other.bytes + step);
  const run = () => divide(newLease(), { instance: estate }, "7", [0, 1, 2], (agent) => appraisals[agent]);
  expect(refusalOf(run).code).toBe("busy");
  other.end();
  expect(run().bundles).toHaveLength(3);
});
