// Small instances are solved again at each keystroke, and they are where the exact search spends its whole budget.

import { allocate } from "../../../sdk/index.js";
import { atMost, digits, milliseconds, size } from "../../figures.js";
import type { Kind } from "../../inputs.js";
import type { Mode, Section } from "../../section.js";
import { VARIANTS, type VariantName, variantOf } from "../../variants.js";

const SHAPES = [
  [2, 100],
  [3, 14],
  [4, 10],
  [5, 20],
  [10, 50],
  [20, 20],
  [20, 100],
];
const INPUTS: Kind[] = ["uniform", "correlated"];

export function benchKeystroke({ quick }: Mode): Section[] {
  const table = (Object.keys(VARIANTS) as VariantName[]).map((variant) => {
    const calls = (quick ? SHAPES.slice(-1) : SHAPES).flatMap(([agents, items]) =>
      INPUTS.map((kind) => {
        const [instance, options] = variantOf(variant, kind, agents, items);
        const once = (): number => {
          const start = performance.now();
          allocate(instance, options);
          return performance.now() - start;
        };
        return { where: `${size(agents, items)}, ${kind}`, ms: Math.min(once(), once()) };
      }),
    );
    return { variant, calls: calls.sort((a, b) => b.ms - a.ms) };
  });
  const shapes = SHAPES.map(([agents, items]) => size(agents, items)).join(", ");
  return [
    {
      title: "The slowest call up to 20 × 100",
      method: `Milliseconds for \`auto\` on uniform and correlated values at ${shapes}. Each instance is solved twice and the faster call counts, which leaves out compiling.`,
      columns: ["Instance", "Median", "Slowest", "At"],
      rows: table.map(({ variant, calls }) => [
        variant,
        digits(calls[calls.length >> 1].ms),
        digits(calls[0].ms),
        calls[0].where,
      ]),
      targets: [
        atMost(
          "The slowest call of any kind up to 20 × 100",
          100,
          Math.max(...table.map(({ calls }) => calls[0].ms)),
          milliseconds,
        ),
      ],
    },
  ];
}
