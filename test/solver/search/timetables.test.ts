// Courses and time slots cross, so no flow keeps both.

import { expect, test } from "vitest";
import { allocate } from "../../../sdk/index.js";
import { allocateOnBoth, random } from "../../support/generators.js";
import { range } from "../../support/oracle.js";
import { allocationOf, breaches, modelOf, verdictOn } from "../../support/rules-oracle.js";

/** As many courses as slots, every student takes every course, and the seats are those of one such timetable. */
function school(students, slots, sectionsOfACourse, seed) {
  const next = random(seed);
  const sections = range(slots).flatMap((course) =>
    range(sectionsOfACourse).map((shift) => ({ course, shift, slot: (course + shift) % slots })),
  );
  const shifts = range(students).map(() => Math.floor(next() * sectionsOfACourse));
  const popularity = range(2 * slots).map(next);
  const capped = (key) =>
    range(slots).map((index) => [
      `${key} ${index}`,
      { items: range(sections.length).filter((item) => sections[item][key] === index), cap: 1 },
    ]);
  return {
    valuations: shifts.map(() => {
      const liking = popularity.map((common) => common + next());
      return sections.map(({ course, slot }) => Math.round(30 * liking[course] + 15 * liking[slots + slot]));
    }),
    categories: Object.fromEntries([...capped("course"), ...capped("slot")]),
    loads: { min: slots, max: slots },
    seats: {
      items: { ...sections.map(({ shift }) => ({ max: shifts.filter((taken) => taken === shift).length })) },
    },
  };
}

test.each([
  [30, 5, 2],
  [300, 8, 4],
  [200, 10, 4],
])("%i students get a full timetable of %i slots, from %i sections a course", (students, slots, sections) => {
  const instance = school(students, slots, sections, students);
  expect(verdictOn(instance, allocateOnBoth(instance))).toMatchObject({ breaches: [], complete: true, pairsNotEF1: 0 });
});

test("optional seats that pass a crossing cap are left empty or passed on", () => {
  const next = random(1);
  const common = range(2_000).map(() => 8 * next());
  const rests = (divisor) =>
    range(divisor).map((rest) => [
      `${rest} of ${divisor}`,
      { items: range(2_000).filter((item) => item % divisor === rest), cap: 1 },
    ]);
  const instance = {
    valuations: range(500).map(() => common.map((value) => Math.floor(value + 2 * next()))),
    seats: { max: 8 },
    loads: { agents: { ...range(500).map((agent) => ({ max: 10 + (agent % 30) })) } },
    categories: Object.fromEntries([...rests(29), ...rests(31)]),
  };
  const result = allocate(instance);
  const model = modelOf(instance);
  expect(breaches(model, allocationOf(model, result).bundles)).toEqual([]);
  // The oracle tries every part of a bundle, which it cannot do for bundles this large.
  expect(result.fairness).toMatchObject({ ef1: true, feasible: true });
});
