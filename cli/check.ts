import {
  check,
  explain,
  type Holding,
  type Instance,
  type MaximinShare,
  type Meaning,
  maximinShares,
  type Subsidy,
  subsidy,
} from "../sdk/index.js";
import { amount, listed, money, named, readHoldings, readProblem, sentence, verdictOf } from "../sdk/internal.js";
import type { Flags } from "./arguments.js";
import { loadInstance, withFile } from "./input.js";
import { printJson, printSections } from "./output.js";
import { alignedRows, paragraph } from "./terminal.js";
import { verdictSections } from "./verdicts.js";
import { asTyped } from "./wording.js";

type Valued = Holding & { value: number };

/** Judges a division, and tells whether it passed: EF1, complete and within the constraints. */
export async function runCheck(instancePath: string, bundlesPath: string, flags: Flags): Promise<boolean> {
  const { instance } = await loadInstance(instancePath, flags);
  const bundles = await withFile(bundlesPath, (bytes) => readHoldings(bytes, instance));
  const fairness = check(instance, bundles);
  const shares = flags.maximin ? maximinShares(instance) : undefined;
  const least = flags.subsidy ? subsidy(instance, bundles) : undefined;
  if (flags.json) printJson({ ...fairness, maximinShares: shares, subsidy: least });
  else {
    const valued = withValues(instance, bundles);
    printSections([
      ...verdictSections(verdictOf(readProblem(instance), { bundles: valued, fairness })),
      shares ? maximinLines(shares, valued, instance.meaning) : [],
      least ? paragraph(subsidySentence(least)) : [],
    ]);
  }
  return fairness.ef1 === true && fairness.complete !== false && fairness.feasible !== false;
}

/** Every agent's bundle, in their order. */
function withValues(instance: Instance, bundles: Holding[]): Valued[] {
  const payments = new Map(bundles.map(({ agent, payment }) => [agent, payment]));
  return explain(instance, { bundles }).map(({ agent, items, value }) => ({
    agent,
    items,
    value,
    payment: payments.get(agent),
  }));
}

function maximinLines(shares: MaximinShare[], bundles: Valued[], meaning: Meaning | undefined): string[] {
  const rows = shares.map(({ agent, low, high, exact }, at): [string, string, string, string[]] => {
    const value = bundles[at].value + (bundles[at].payment ?? 0);
    const reaches = (share: number) => value >= share - 1e-9 * Math.abs(share);
    const ends = (meaning === "cost" ? [high, low] : [low, high]).map((end) => asTyped(end, meaning));
    const answer = reaches(high) ? "yes" : reaches(low) ? "not known" : "no";
    return [named(agent, "Agent"), asTyped(value, meaning), exact ? ends[0] : ends.join(" to "), [answer]];
  });
  const heading = meaning === "cost" ? "Cost" : meaning === "rank" ? "Points" : "Value";
  return alignedRows([["Agent", heading, "Maximin share", ["Met"]], ...rows], [1, 2]);
}

function subsidySentence(least: Subsidy): string {
  if (!least.possible) {
    const cycle = [...least.cycle, least.cycle[0]].map((agent) => named(agent, "agent")).join(" → ");
    return `No money can end the envy: on the cycle ${cycle}, an envy of ${amount(least.envyLeft)} or more always remains.`;
  }
  if (least.total === 0) return "These bundles need no money to be envy-free.";
  const paid = least.payments.filter(({ payment }) => payment > 0);
  const parts = paid.map(({ agent, payment }) => `${money(payment)} to ${named(agent, "agent")}`);
  return sentence(`The least outside money that ends all envy is ${money(least.total)}: ${listed(parts, Infinity)}`);
}
