import fc from "fast-check";
import { expect, test } from "vitest";
import { allocate, createSession } from "../../../sdk/index.js";
import {
  engines,
  expectFair,
  expectRefusal,
  forAll,
  goods,
  mixtures,
  random,
  scaled,
} from "../../support/generators.js";
import { additive, range } from "../../support/oracle.js";

const columnsOf = (rows) => rows[0].map((_, item) => rows.map((row) => row[item]));
const rowsOf = (columns, agents) => range(agents).map((agent) => columns.map((column) => column[agent]));

/** Later items bring decimals, then totals past 2^31, then values that are no decimals at all. */
const drifting = (rows) =>
  rows.map((row) =>
    row.map((value, item) => (item < 20 ? value : item < 40 ? value / 100 : item < 55 ? value * 1e8 : value / 3)),
  );

const tables = fc.oneof(
  goods({ items: 70 }),
  goods({ items: 70 }).map(drifting),
  mixtures({ items: 70 }).map(drifting),
  mixtures({ items: 70 }).map((rows) => scaled(rows, 1, -3)),
);

test.each(engines.flatMap((engine) => ["classic", "stream", "market"].map((method) => [engine, method])))(
  "%s %s: however the items are cut into batches, every result is that of allocate on the items so far",
  (engine, method) => {
    forAll(100, tables, fc.nat(), (table, seed) => {
      const agents = table.length;
      const wanted = (column) => Math.max(...column) > 0;
      const hasChore = columnsOf(table).some((column) => Math.max(...column) < 0);
      const columns = columnsOf(table).sort((a, b) => (hasChore ? wanted(b) - wanted(a) : 0));
      const session = createSession({ agents, method, engine });
      const next = random(seed);
      while (session.items < columns.length) {
        const batch = columns.slice(session.items, session.items + Math.floor(next() * 25));
        session.add([batch, batch.flat(), Float64Array.from(batch.flat())][Math.floor(next() * 3)]);
        const valuations = rowsOf(columns.slice(0, session.items), agents);
        expect(session.result()).toEqual(allocate({ valuations }, { method, engine }));
      }
    });
  },
);

test("a session runs the market by default, names its agents, and has a result before any item", () => {
  const session = createSession({ agents: ["Ana", "Bo"] });
  expect(session.result().bundles).toEqual([
    { agent: "Ana", items: [], value: 0 },
    { agent: "Bo", items: [], value: 0 },
  ]);
  session.add(Int32Array.of(1, 5, 5, 1));
  expect(session.result()).toMatchObject({ procedure: "market", bundles: [{ items: [1] }, { items: [0] }] });
});

test("a refused batch changes nothing, however late in it the fault lies", () => {
  const session = createSession({ agents: ["Ana", "Bo"] });
  session.add([3, 1, -1, -2]);
  const before = session.result();
  expectRefusal(() => session.add([-1, -1, -1, Number.NaN]), "invalid_value", 'agent "Bo" for item 3: NaN');
  expectRefusal(
    () =>
      session.add([
        [-1, -1],
        [-1, "2"],
      ]),
    "invalid_value",
    'agent "Bo" for item 3: "2"',
  );
  expectRefusal(() => session.add([-1, -1, -1]), "invalid_instance", "3 values, but each item needs 2");
  expectRefusal(() => session.add([[-1, -1], [-1]]), "invalid_instance", "Item 3 has 1 value, but needs 2");
  expectRefusal(() => session.add([-1, -1, 4, -1]), "good_after_chore", "item 3");
  expect(session.result()).toEqual(before);
  session.add([0, -4, -2, -2]);
  expectFair(
    session.result(),
    additive([
      [3, -1, 0, -2],
      [1, -2, -4, -2],
    ]),
    range(4),
  );
});

test("sessions do not share state with each other or with allocate, and a closed one says so", () => {
  const [one, other] = [createSession({ agents: 2 }), createSession({ agents: 3 })];
  one.add([1, 2, 3, 4]);
  other.add([7, 8, 9]);
  allocate({
    valuations: [
      [100, 200],
      [300, 400],
    ],
  });
  other.close();
  other.close();
  expect(one.result()).toEqual(
    allocate(
      {
        valuations: [
          [1, 3],
          [2, 4],
        ],
      },
      { method: "market" },
    ),
  );
  expectRefusal(() => other.add([1, 2, 3]), "closed", "closed");
  expectRefusal(() => createSession({ agents: 2, method: "draft" }), "invalid_option", '"draft"');
  expectRefusal(() => createSession({ agents: [] }), "invalid_instance", "no agents");
});

test.each(engines)("%s: the market goes on past its opening as lanes widen and chores begin", (engine) => {
  const cells = [
    (draw) => Math.floor(9 * draw),
    (draw) => Math.floor(99 * draw) / 4,
    (draw) => draw * 1e12,
    (draw) => -draw,
  ];
  for (const size of [45, 64, 150]) {
    const next = random(size);
    const session = createSession({ agents: 5, engine });
    const columns = [];
    for (const cell of cells) {
      const batch = range(size).map(() => range(5).map(() => cell(next())));
      session.add(batch);
      columns.push(...batch);
      expect(session.result()).toEqual(allocate({ valuations: rowsOf(columns, 5) }, { method: "market", engine }));
    }
    expect(session.result().fairness.ef1).toBe(true);
  }
});
