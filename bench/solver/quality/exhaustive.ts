import { atMost } from "../../figures.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section } from "../../section.js";
import { FAULTS, type Tally } from "./exhaustive-case.js";

const KINDS = [
  "goods",
  "chores",
  "mixed",
  "categories",
  "forbidden",
  "rules",
  "weights",
  "budgets",
  "synergies",
  "groups",
];

export async function benchExhaustive({ quick }: Mode): Promise<Section[]> {
  const count = quick ? 50 : 400;
  // Nothing here is timed, so two processes can share the work.
  const halves = [0, 1].map((half) => KINDS.filter((_, index) => index % 2 === half));
  const tallies = await Promise.all(
    halves.map((kinds) => inNode<Tally[]>("solver/quality/exhaustive-case.js", "tallyFaults", { kinds, count })),
  );
  const table = tallies.flat().sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  const shown = (seeds: number[]): string => (seeds.length > 0 ? `${seeds.length}, from seed ${seeds[0]}` : "0");
  return [
    {
      title: "Every kind against exhaustive search",
      method: `${count.toLocaleString("en-US")} seeded instances of each kind whose rules can be met, of up to 4 agents and 6 items, some with copies, and besides them those that were rightly refused. Each is solved under the goals \`nash\` and \`envy-free\`, and a naive oracle goes through all its allocations, but for those that force a needless seat on somebody. The columns count results that lack EF1 where it can be had; that have envy under the goal \`envy-free\` where it could end with no wanted seat left empty; that an EF1 allocation dominates under \`nash\`; and whose \`welfare.bounds\` some allocation passes.`,
      columns: ["Kind", "Rightly refused", ...Object.values(FAULTS)],
      rows: table.map(({ kind, impossible, seeds }) => [kind, impossible, ...seeds.map(shown)]),
      targets: Object.values(FAULTS).map((fault, column) =>
        atMost(
          `Small instances of every kind: ${fault}`,
          0,
          table.flatMap(({ seeds }) => seeds[column]).length,
          String,
        ),
      ),
    },
  ];
}
