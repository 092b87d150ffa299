import { atMost, size, timed, times } from "../../figures.js";
import { paceOf, type Timing } from "../../race.js";
import { inNode } from "../../runtimes.js";
import type { Mode, Section, Target } from "../../section.js";

export async function benchOneEach(mode: Mode): Promise<Section[]> {
  const rows: Section["rows"] = [];
  const targets: Target[] = [];
  for (const count of mode.quick ? [1_000] : [1_000, 3_000]) {
    for (const kind of ["uniform", "correlated"]) {
      const one = { kind, count, ...paceOf(mode) };
      const { munkres, total, usual } = await inNode<Record<string, Timing>>(
        "solver/rules/case.js",
        "raceMunkres",
        one,
      );
      const [totalCost, usualCost] = [total, usual].map(({ median }) => median / munkres.median);
      const name = `${size(count, count)}, ${kind}`;
      rows.push([name, timed(munkres), times(totalCost), times(usualCost)]);
      targets.push(
        atMost(`One each at ${name}, goal \`total\`, against \`munkres\``, 1, totalCost),
        atMost(`One each at ${name}, the default goal, against \`munkres\``, 2, usualCost),
      );
    }
  }
  return [
    {
      title: "One item each",
      method:
        "Our time, audit included, as a multiple of that of the npm package `munkres`. Both get plain rows and find the same largest total. Our answers are proved best.",
      columns: ["Table", "`munkres`, ms", "Goal `total`", "Default goal"],
      rows,
      targets,
      marker: "one-each",
    },
  ];
}
