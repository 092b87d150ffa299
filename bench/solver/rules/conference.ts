import { atLeast, atMost, digits, milliseconds, size } from "../../figures.js";
import { conference } from "../../inputs.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import type { Solved } from "./case.js";
import { cellsOf, faultsOf, VERDICT_COLUMNS } from "./columns.js";
import { largestTotal } from "./largest-total.js";

const megabytes = (bytes: number): string => `${digits(bytes / 1e6)} MB`;

export async function benchConference({ quick }: Mode): Promise<Section[]> {
  const [papers, reviewers] = quick ? [300, 165] : [1_000, 550];
  const [morePapers, moreReviewers] = quick ? [1_000, 550] : [5_062, 2_840];
  const medium = await inNode<Solved>("solver/rules/case.js", "solveConference", [papers, reviewers]);
  const highs = await largestTotal(conference(papers, reviewers));
  const large = await inNode<Solved>("solver/rules/case.js", "solveConference", [morePapers, moreReviewers]);
  const [name, largeName] = [size(papers, reviewers), size(morePapers, moreReviewers)];
  return [
    {
      title: "Generated conferences",
      method:
        "Each paper, which is an agent, needs 3 reviewers, who take at most 6. Affinities follow 30 topics, and each paper has up to 5 conflicts. `auto`'s time is that of a fresh process's first call, and its memory that process's peak, the input included. HiGHS runs as WASM with its default settings, on a linear program that it holds already.",
      columns: ["Papers × reviewers", "Solver", ...VERDICT_COLUMNS, "Milliseconds", "Peak memory"],
      rows: [
        [name, "`auto`", ...cellsOf(medium), digits(medium.ms), megabytes(medium.peak)],
        [name, "HiGHS, largest total", ...cellsOf(highs), digits(highs.ms), "–"],
        [largeName, "`auto`", ...cellsOf(large), digits(large.ms), megabytes(large.peak)],
      ],
      targets: [
        atMost("Conferences: broken rules and pairs not EF1", 0, faultsOf(medium) + faultsOf(large), String),
        atLeast(`A conference of ${name}: speed against HiGHS`, 5, highs.ms / medium.ms),
        atMost(`A conference of ${largeName}: time`, 60_000, large.ms, milliseconds),
        atMost(`A conference of ${largeName}: peak memory`, 1e9, large.peak, megabytes),
      ],
    },
  ];
}
