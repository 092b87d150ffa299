import { expect, test } from "vitest";
import { densify } from "../../../solver/model/dense.js";
import { Favourites } from "../../../solver/procedures/favourites.js";
import { readProblem } from "../../../solver/rules/read.js";
import { random, randomRows } from "../../support/generators.js";
import { range } from "../../support/oracle.js";

test.each([2, 5, 1000])(
  "with values below %i, each agent takes the first of their most valued items, to the last",
  (high) => {
    for (const [agents, pickers] of [
      [3, 3],
      [70, 70],
      [300, 2],
    ]) {
      const valuations = randomRows(agents, 400, high, (next) => Math.floor(next() * high));
      let left = range(400).filter((item) => item % 7 !== 0);
      const favourites = new Favourites(densify(readProblem({ valuations })), left);
      const next = random(agents);
      while (left.length > 0) {
        const agent = Math.floor(next() * pickers);
        const most = Math.max(...left.map((item) => valuations[agent][item]));
        const expected = left.find((item) => valuations[agent][item] === most);
        expect([favourites.value(agent), favourites.take(agent)]).toEqual([most, expected]);
        left = left.filter((item) => item !== expected);
      }
      expect(favourites.left).toBe(0);
    }
  },
);
