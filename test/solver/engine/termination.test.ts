import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { allocate, check, createSession } from "../../../sdk/index.js";
import { withGraph } from "../../../solver/engine/graph.js";
import { HEAP_START } from "../../../solver/engine/layout.js";
import { withKernel } from "../../../solver/engine/pool.js";
import { indifferent } from "../../../solver/procedures/classic.js";
import {
  engines,
  expectRefusal,
  forAll,
  goods,
  matrixOf,
  mixtures,
  randomRows,
  scaled,
} from "../../support/generators.js";

const negativeZeros = (rows) => rows.map((row) => row.map((value) => (value === 0 ? -0 : value)));

function hasNegativeZero(value) {
  return typeof value === "object" && value ? Object.values(value).some(hasNegativeZero) : Object.is(value, -0);
}

describe.each(engines)("%s", (engine) => {
  test("a third beside -0 is divided", () => {
    const valuations = [
      [1 / 3, -0],
      [1, 0],
    ];
    expect(allocate({ valuations }, { engine }).fairness).toMatchObject({ ef1: true, efx: true, complete: true });
  });

  test("-0 is 0 in every method, form, session and check, and is never reported", () => {
    const tables = fc.oneof(goods(), mixtures());
    forAll(60, tables, fc.constantFrom(1, 0.1, 1 / 3, 1e10), (whole, factor) => {
      const plain = scaled(whole, factor);
      const signed = negativeZeros(plain);
      const hasChores = whole.flat().some((value) => value < 0);
      for (const method of ["auto", "classic", "stream", "market", ...(hasChores ? [] : ["draft"])]) {
        const expected = allocate({ valuations: plain }, { method, engine });
        expect(hasNegativeZero(expected)).toBe(false);
        expect(allocate({ valuations: signed }, { method, engine })).toEqual(expected);
        const matrix = matrixOf(signed, "agent-major", Float64Array);
        expect(allocate({ matrix }, { method, engine })).toEqual(expected);
        const { bundles } = expected;
        expect(check({ matrix }, bundles, { engine })).toEqual(check({ valuations: plain }, bundles, { engine }));
      }
      if (hasChores) return;
      const [one, other] = [plain, signed].map((rows) => {
        const session = createSession({ agents: rows.length, engine });
        session.add(matrixOf(rows, "item-major", Float64Array).values);
        return session.result();
      });
      expect(other).toEqual(one);
    });
  });

  test("values of very different sizes and signs are EF1 as promised", () => {
    const valuations = [
      [9, -2e9, 0, -9e-9, 2e-9, 0],
      [3e9, 1, 9, 1e-9, 7, 4e-9],
      [9, 6, -8e9, 2e9, 1, 2e9],
    ];
    for (const method of ["auto", "classic", "stream", "market"]) {
      expect(allocate({ valuations }, { method, engine }).fairness.ef1).toBe(true);
    }
  });

  /** Two agents who envy each other, in a graph that `spoil` then damages. */
  const expectFault = (spoil) =>
    expectRefusal(
      () =>
        withGraph({ agents: 2, engine }, (graph) => {
          const values = Float64Array.of(1, 2, 2, 1, 5, 5);
          for (const agent of [0, 1]) graph.give(agent, graph.load(values, agent));
          spoil(graph, graph.ledger.views, graph.load(values, 2));
        }),
      "internal",
      "fault of envy-graph",
    );

  test("a broken invariant is an error, not a hang", () => {
    expectFault((graph, { worth }) => {
      worth.fill(0);
      graph.ensureUnenvied();
    });
    expectFault((graph, { nextResting, firstResting }, slot) => {
      firstResting.fill(1);
      nextResting.fill(1);
      graph.give(0, slot);
    });
    expectFault((graph, { cursor, nextResting, worth }, slot) => {
      cursor[0] = -1;
      nextResting[1] = 1;
      worth[graph.ledger.stride] = 99;
      graph.give(0, slot);
    });
    expectFault((graph) => graph.ensureUnenviedAmong(() => false));
    expectFault((graph, { slots }, slot) => {
      slots.fill(-1);
      indifferent(graph, slot, 0);
    });
  });

  test("work without a ledger may leave the memory dirty", () => {
    const valuations = randomRows(30, 200, 5, (next) => Math.floor(next() * 2e5) - 1e5);
    const expected = allocate({ valuations }, { method: "stream", engine });
    withKernel(engine, (kernel) => new Uint8Array(kernel.reserve(4_000_000)).fill(0xa5, HEAP_START));
    expect(allocate({ valuations }, { method: "stream", engine })).toEqual(expected);
  });
});

test("the module's own constants end before the ledger's regions begin", () => {
  withKernel("wasm", ({ exports }) => expect(exports.heapBase()).toBeLessThanOrEqual(HEAP_START));
});
