import { digits } from "../../figures.js";
import type { Verdict } from "./verdict.js";

export const VERDICT_COLUMNS = ["Total", "Nash", "Least", "Pairs not EF1"];

export const cellsOf = ({ total, nash, least, pairsNotEF1 }: Verdict): string[] => [
  digits(total, 5),
  nash === null ? "–" : digits(nash, 4),
  digits(least),
  digits(pairsNotEF1, 9),
];

/** Pairs that are not EF1, and one more if a rule is broken. */
export const faultsOf = ({ keepsRules, pairsNotEF1 }: Verdict): number => pairsNotEF1 + Number(!keepsRules);
