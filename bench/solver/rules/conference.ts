import { atLeast, atMost, digits, megabytes, size } from "../../figures.js";
import { conference } from "../../inputs.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { Solved } from "./case.js";
import { faultsOf } from "./columns.js";
import { largestTotal } from "./largest-total.js";
import type { Verdict } from "./verdict.js";

/** The median of some fresh processes. */
async function solved(shape: number[], count: number): Promise<Solved> {
  const runs: Solved[] = [];
  while (runs.length < count) runs.push(await inNode<Solved>("solver/rules/case.js", "solveConference", shape));
  return runs.sort((a, b) => a.ms - b.ms)[count >> 1];
}

const cellsOf = ({ ms, total, pairsNotEF1 }: Verdict & { ms: number }): (string | number)[] => [
  digits(ms),
  digits(total, 5),
  pairsNotEF1,
];

export async function benchConference({ quick }: Mode): Promise<Section[]> {
  const [papers, reviewers] = quick ? [300, 165] : [1_000, 550];
  const [morePapers, moreReviewers] = quick ? [1_000, 550] : [5_062, 2_840];
  const medium = await solved([papers, reviewers], 3);
  const highs = await largestTotal(conference(papers, reviewers));
  const large = await solved([morePapers, moreReviewers], 1);
  const [name, largeName] = [size(papers, reviewers), size(morePapers, moreReviewers)];
  const growth = (morePapers * moreReviewers) / (papers * reviewers);
  const nash = (name: string, floor: number, run: Solved) =>
    atLeast(`A conference of ${name}: Nash welfare`, floor, run.nash ?? 0, (value) => digits(value, 5));
  return [
    {
      title: "Generated conferences",
      method:
        "Each paper needs 3 reviewers, who take at most 6. Affinities follow 30 topics, with up to 5 conflicts a paper. Our time is a fresh process's first call, and memory its peak, Node and the input included.",
      columns: ["Papers × reviewers", "Milliseconds", "Total", "Not EF1", "Memory"],
      rows: [
        [name, ...cellsOf(medium), megabytes(medium.peak)],
        ["The same by HiGHS", ...cellsOf(highs), "–"],
        [largeName, ...cellsOf(large), megabytes(large.peak)],
      ],
      targets: [
        atMost("Conferences: broken rules and pairs not EF1", 0, faultsOf(medium) + faultsOf(large), String),
        atLeast(`A conference of ${name}: speed against HiGHS`, 25, highs.ms / medium.ms),
        atMost(`A conference of ${largeName}: time against ${name}`, growth, large.ms / medium.ms),
        atMost(`A conference of ${largeName}: peak memory`, 400e6, large.peak, megabytes),
        // Within 0.2% of what the longest search has reached.
        ...(quick ? [] : [nash(name, 0.998 * 2.107, medium), nash(largeName, 0.998 * 2.226, large)]),
      ],
      marker: "conference",
    },
  ];
}
