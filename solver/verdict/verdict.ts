// What the command and the playground say of a division. It is "good" only where a reader would mind nothing else.

import type { Message } from "../model/message.js";
import type { Problem } from "../model/problem.js";
import type { Result } from "../model/result.js";
import { grouped, listed, named, sentence } from "../model/wording.js";
import { type Check, checksOf } from "./checks.js";
import { type Findings, findingsOf } from "./findings.js";
import { type Judged, type Losers, losersOf, NAMES_SHOWN, type Nouns } from "./judged.js";
import { remarksOn } from "./remarks.js";

export interface Verdict extends Findings {
  tone: "good" | "qualified" | "bad";
  /** What the headline would hide. */
  caveats: string[];
  checks: Check[];
  /** How the division came about, and whether anything better is to be had. */
  remarks: Message[];
}

export interface VerdictOptions {
  nouns?: Nouns;
  /** How many are envious, for a result that is too large to list its envy. */
  envious?: number;
  /** Divides again with the goal "envy-free", which is advised only once it has been tried. */
  withoutEnvy?: () => Result;
}

export function verdictOf(problem: Problem, judged: Judged, options: VerdictOptions = {}): Verdict {
  const { nouns = { agent: ["agent", "agents"], item: ["item", "items"] }, envious, withoutEnvy } = options;
  const { fairness, bundles } = judged;
  const losers = losersOf(problem, judged);
  const findings = findingsOf(problem, judged, nouns, envious);
  const caveats = [...caveatsOf(problem, losers, nouns), ...leftOver(judged)];
  const verdict = {
    ...findings,
    caveats,
    checks: checksOf(problem, judged, losers),
    remarks: remarksOn(problem, judged, withoutEnvy),
  };
  if (fairness.ef1 === false || fairness.feasible === false) return { ...verdict, tone: "bad" };
  const { itemless, emptyHanded } = losers;
  if (emptyHanded.length === 0) {
    // Money is there to end envy, so any that it leaves is worth a look.
    const isGood = caveats.length === 0 && (problem.cash === undefined ? fairness.ef1 : fairness.envyFree);
    return { ...verdict, tone: isGood ? "good" : "qualified" };
  }
  const isOne = emptyHanded.length === 1;
  return {
    ...verdict,
    tone: "qualified",
    headline: isOne
      ? `${named(emptyHanded[0], "Agent")} gets nothing.`
      : `${grouped(emptyHanded.length)} of ${grouped(bundles.length)} get nothing.`,
    caveats: isOne && itemless.length === 1 ? caveats.slice(1) : caveats,
  };
}

function leftOver({ fairness: { witnesses } }: Judged): string[] {
  return witnesses.complete ? [`${named(witnesses.complete.item, "Item")} is not given as often as it must be.`] : [];
}

function caveatsOf({ meaning }: Problem, { itemless, unserved, silent }: Losers, { item }: Nouns): string[] {
  const unwanted = meaning === "rank" ? "did not rank" : "do not value";
  const cases = [
    [itemless, "gets", "get", `no ${item[0]}`],
    [unserved.filter((agent) => !silent.has(agent)), "gets", "get", `only what they ${unwanted}`],
    [[...silent], "has", "have", "no numbers in the table"],
  ] as const;
  return cases.flatMap(([agents, one, many, what]) => {
    const names = agents.map((agent) => named(agent, "Agent"));
    return names.length === 0
      ? []
      : sentence(`${listed(names, NAMES_SHOWN)} ${names.length === 1 ? one : many} ${what}`);
  });
}
