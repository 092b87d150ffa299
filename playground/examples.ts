import type { Instance } from "envy-graph";
import { seeded } from "./seeded-random.js";
import { workOf } from "./work/from-instance.js";
import { JOBS, withJob } from "./work/jobs.js";
import type { JobKey, Work } from "./work/work.js";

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

export function blankFor(job: JobKey): Example {
  const { agent, item } = JOBS[job];
  const work = workOf("New table", { valuations: [0, 1, 2].map(() => (job === "rent" ? [0, 0, 0] : [0, 0, 0, 0])) });
  return {
    key: "blank",
    story: `Name the ${agent[1]} and the ${item[1]}, then fill in the numbers.`,
    work: withJob(work, job),
  };
}

export function exampleOf(job: JobKey): Example {
  return EXAMPLES.find(({ key }) => key === job) as Example;
}

function forJob(job: JobKey, story: string, work: Work): Example {
  return { key: job, story, work: withJob(work, job) };
}

const HEIRS = table("An inheritance", ["Piano", "Boat", "Clock", "Books", "Desk", "Ring", "Quilt"], {
  Ada: [29, 4, 19, 19, 15, 8, 6],
  Ben: [25, 29, 9, 15, 2, 16, 4],
  Cleo: [33, 5, 9, 13, 21, 6, 13],
  Dev: [18, 37, 10, 14, 3, 7, 11],
});

export const EXAMPLES: Example[] = [
  forJob(
    "inheritance",
    "Four heirs each spread 100 points over seven things that cannot be cut in two. Change any number.",
    HEIRS,
  ),
  forJob(
    "chores",
    "Three housemates say how much they mind each chore, from 1 to 10. Noor has hay fever, and is spared the garden.",
    table(
      "Household chores",
      ["Dishes", "Cooking", "Laundry", "Bins", "Floors", "Garden", "Toilet"],
      { Mia: [6, 1, 4, 3, 7, 6, 5], Noor: [3, 7, 6, 2, 6, 0, 8], Omar: [7, 6, 3, 4, 5, 2, 9] },
      { forbidden: { Noor: ["Garden"] }, loads: { max: 3 } },
    ),
  ),
  forJob(
    "rent",
    "Three housemates say what each room is worth to them a month.",
    table(
      "A shared flat",
      ["Balcony", "Attic", "Cellar"],
      {
        Lena: [1_000, 900, 500],
        Malik: [1_100, 700, 600],
        Nia: [900, 800, 700],
      },
      { cash: -2_400 },
    ),
  ),
  forJob(
    "projects",
    "Eight students rank their three favourite projects. Too many want robotics.",
    table("Class projects", ["Robotics", "Podcast", "Mural", "Garden"], {
      Ava: [1, 2, 3, 0],
      Bram: [1, 3, 0, 2],
      Chen: [1, 0, 2, 3],
      Dara: [2, 1, 0, 3],
      Emre: [1, 2, 0, 3],
      Faye: [3, 2, 1, 0],
      Gus: [2, 1, 3, 0],
      Hana: [0, 3, 2, 1],
    }),
  ),
  forJob(
    "reviewers",
    "Reviewers bid 3 for “yes” and 1 for “maybe”. An × is a conflict of interest.",
    table(
      "A workshop",
      ["Auctions", "Cakes", "Juries", "Lotteries", "Markets", "Queues", "Tolls", "Voting"],
      {
        Ida: [3, 3, 0, 1, 3, 0, 1, 0],
        Joel: [0, 3, 1, 3, 0, 1, 0, 3],
        Kemi: [3, 0, 0, 1, 3, 3, 1, 0],
        Lev: [1, 1, 3, 0, 0, 0, 3, 3],
        Mona: [0, 3, 3, 1, 1, 0, 0, 3],
        Nils: [3, 0, 1, 0, 1, 3, 3, 1],
      },
      { forbidden: { Ida: ["Voting"], Kemi: ["Cakes"], Lev: ["Markets"] } },
    ),
  ),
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
  {
    key: "cycle",
    story:
      "The heirs again, by a procedure that follows the envy graph. Replay it, and watch three of them trade shares.",
    work: { ...HEIRS, title: "A cycle of envy", method: "stream" },
  },
  textbook(1, "Everybody has the same tastes, so the order decides it all.", [3, 2, 1], [3, 2, 1]),
  textbook(2, "Everybody has another favourite, and gets it in any order.", [1, 3, 2], [2, 1, 3]),
  textbook(3, "Two people share a favourite, so the order matters.", [3, 1, 2], [1, 2, 3]),
  blankFor("other"),
];
