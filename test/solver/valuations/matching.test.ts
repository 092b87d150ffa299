import { expect, test } from "vitest";
import { Matching } from "../../../solver/valuations/matching.js";
import { forAll, goods } from "../../support/generators.js";
import { bestAssignment, range } from "../../support/oracle.js";

test("after each arrival, the weight, every gain and every loss equal those found by trying all assignments", () => {
  forAll(200, goods({ agents: 4, items: 6 }), (rows) => {
    const seats = range(rows.length);
    const bidders = range(rows[0].length);
    const weights = Float64Array.from(bidders.flatMap((bidder) => rows.map((row) => row[bidder])));
    const matching = new Matching(weights, seats.length, 0, seats.length);
    for (const newcomer of bidders) {
      matching.add(newcomer);
      const present = bidders.slice(0, newcomer + 1);
      const best = (list) => bestAssignment(rows, seats, list);
      expect(matching.weight).toBe(best(present));
      for (const bidder of bidders) expect(matching.gain(bidder)).toBe(best([...present, bidder]) - best(present));
      for (const bidder of present)
        expect(matching.loss(bidder)).toBe(best(present) - best(present.filter((other) => other !== bidder)));
    }
  });
});
