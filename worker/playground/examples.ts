import type { Instance } from "envy-graph";
import { seeded } from "./seeded-random.js";
import { workOf } from "./work/from-instance.js";
import type { Work } from "./work/work.js";

export interface Example {
  key: string;
  /** What the numbers mean, and what to look for. */
  story: string;
  work: Work;
}

function table(title: string, items: string[], rows: Record<string, number[]>, rules?: Instance): Work {
  return workOf(title, { agents: Object.keys(rows), items, valuations: Object.values(rows), ...rules });
}

function crowd(): Work {
  const next = seeded(7);
  const appeal = Array.from({ length: 60 }, () => next(50));
  const valuations = Array.from({ length: 40 }, () => appeal.map((common) => common + next(50)));
  return workOf("A crowd", { valuations });
}

/** The figures are those of the three tables in Wikipedia's article "Envy-graph procedure". */
function textbook(number: number, story: string, b: number[], c: number[]): Example {
  const order = ["X", "Y", "Z"];
  return {
    key: `textbook-${number}`,
    story: `${story} Change the order of the items, and play the steps.`,
    work: { ...table(`Textbook ${number}`, order, { a: [3, 2, 1], b, c }), method: "classic", order },
  };
}

export const BLANK: Example = {
  key: "blank",
  story: "Name the people and the items, then say how much each item is worth to each person.",
  work: workOf("New table", { valuations: [0, 1, 2].map(() => [0, 0, 0, 0]) }),
};

export const EXAMPLES: Example[] = [
  {
    key: "inheritance",
    story: "Four heirs each spread 100 points over seven things that cannot be cut in two. Change any number.",
    work: table("An inheritance", ["Piano", "Boat", "Clock", "Books", "Desk", "Ring", "Quilt"], {
      Ada: [29, 4, 19, 19, 15, 8, 6],
      Ben: [25, 29, 9, 15, 2, 16, 4],
      Cleo: [33, 5, 9, 13, 21, 6, 13],
      Dev: [18, 37, 10, 14, 3, 7, 11],
    }),
  },
  {
    key: "chores",
    story: "A negative number is a chore: the lower, the worse. Mia enjoys cooking, and Omar the garden.",
    work: table("Household chores", ["Dishes", "Cooking", "Laundry", "Bins", "Floors", "Garden", "Toilet"], {
      Mia: [-6, 1, -4, -3, -7, -6, -5],
      Noor: [-3, -7, -6, -2, -6, -8, -8],
      Omar: [-7, -6, -3, -4, -5, 1, -9],
    }),
  },
  {
    key: "caps",
    story: "Three collectors share seven works. Nobody may take more than one painting, or more than two prints.",
    work: table(
      "Capped categories",
      ["Harbour", "Portrait", "Orchard", "Map", "Heron", "Wave", "Moon"],
      { Ines: [30, 24, 18, 6, 9, 8, 5], Jon: [28, 10, 14, 16, 7, 15, 10], Kemi: [26, 22, 8, 5, 14, 12, 13] },
      {
        categories: {
          Paintings: { items: ["Harbour", "Portrait", "Orchard"], cap: 1 },
          Prints: { items: ["Map", "Heron", "Wave", "Moon"], cap: 2 },
        },
      },
    ),
  },
  {
    key: "groups",
    story: "Three teams share six desks. A share goes to a team, and each of its members uses one desk.",
    work: table(
      "Groups",
      ["Window", "Corner", "Garden", "Quiet", "Centre", "Door"],
      {
        Pia: [9, 7, 6, 4, 2, 1],
        Quinn: [8, 4, 7, 3, 5, 2],
        Ravi: [9, 8, 3, 7, 1, 2],
        Sol: [7, 6, 4, 9, 2, 1],
        Tess: [8, 3, 6, 2, 7, 5],
        Uma: [6, 5, 8, 1, 6, 4],
      },
      { groups: { Design: ["Pia", "Quinn"], Research: ["Ravi", "Sol"], Support: ["Tess", "Uma"] } },
    ),
  },
  {
    key: "crowd",
    story: "Forty people and sixty items, with made-up tastes that partly agree. The graph gives way to a heat map.",
    work: crowd(),
  },
  textbook(1, "Everybody has the same tastes, so the order decides it all.", [3, 2, 1], [3, 2, 1]),
  textbook(2, "Everybody has another favourite, and gets it in any order.", [1, 3, 2], [2, 1, 3]),
  textbook(3, "Two people share a favourite, so the order matters.", [3, 1, 2], [1, 2, 3]),
  BLANK,
];
