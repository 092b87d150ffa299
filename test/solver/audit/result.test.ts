import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";

const agents = ["Ana", "Bo"];

test("a result with ranks and seats counts the choices given and the seats left", () => {
  const valuations = [
    [1, 2, 0],
    [1, 0, 0],
  ];
  const seats = { max: 1, items: { Kites: { max: 9 } } };
  const result = allocate({ agents, items: ["Bees", "Maps", "Kites"], meaning: "rank", valuations, seats });
  expect(result.meaning).toBe("rank");
  expect(result.spare).toEqual([{ item: "Kites", count: 9 }]);
  expect(result.choices).toEqual({ ranked: [1, 2].map((rank) => ({ rank, count: 1 })), unranked: 0 });
});

test("a result that misses EF1 says so, with the witness", () => {
  const valuations = agents.map(() => [2, 2, 2, 2, 2, 2]);
  const { fairness, notices } = allocate({
    agents,
    valuations,
    meaning: "cost",
    loads: { agents: { Ana: { max: 1 } } },
  });
  expect(fairness.witnesses.ef1).toEqual({ agent: "Bo", envies: "Ana", by: 6 });
  expect(notices[0]).toBe(
    'This allocation is not EF1: agent "Bo" envies agent "Ana" by 6, even without the one item that matters most.',
  );
});
