// What the verdict says. It is green only where there is nothing to add that a reader would mind.

import type { Result } from "envy-graph";
import type { Division } from "../background/divide.js";
import { amount, counted, listed, withArticle } from "../wording.js";
import { JOBS, type Noun } from "../work/jobs.js";
import { isEmpty, type Work } from "../work/work.js";

export interface VerdictWords {
  tone: "good" | "qualified" | "bad";
  headline: string;
  reason: string;
  /** What the headline would hide. */
  caveats: string[];
}

export function verdictWords(work: Work, division: Division): VerdictWords {
  const { result, silent, hasChores } = division;
  const { bundles, fairness } = result;
  const whose = (test: (bundle: Result["bundles"][number]) => boolean): string[] =>
    bundles.filter(test).map(({ agent }) => String(agent));
  const get = (names: string[]): string => (names.length === 1 ? "gets" : "get");
  const item = JOBS[work.job].item[0];

  const itemless = whose(({ items }) => items.length === 0);
  const emptyHanded = hasChores ? [] : whose(({ items, payment = 0 }) => items.length === 0 && payment <= 0);
  const unserved = hasChores
    ? []
    : whose(
        ({ agent, items, value, payment = 0 }) =>
          items.length > 0 && value === 0 && payment <= 0 && !silent.includes(String(agent)),
      );
  const unwanted = work.meaning === "rank" ? "did not rank" : "do not value";
  const caveats = [
    itemless.length > 0 && `${listed(itemless)} ${get(itemless)} no ${item}.`,
    unserved.length > 0 && `${listed(unserved)} ${get(unserved)} only what they ${unwanted}.`,
    silent.length > 0 && `${listed(silent)} ${silent.length === 1 ? "has" : "have"} no numbers in the table yet.`,
  ].filter((caveat) => caveat !== false);

  const { headline, reason } = findingsOf(work, division);
  if (fairness.ef1 === false) return { tone: "bad", headline, reason, caveats };
  if (emptyHanded.length > 0) {
    const who =
      emptyHanded.length === 1 ? emptyHanded[0] : `${amount(emptyHanded.length)} of ${amount(bundles.length)}`;
    return {
      tone: "qualified",
      headline: `${who} ${get(emptyHanded)} nothing.`,
      reason,
      caveats: emptyHanded.length === 1 && itemless.length === 1 ? caveats.slice(1) : caveats,
    };
  }
  return {
    tone: caveats.length > 0 || work.isMeaningAssumed || !fairness.ef1 ? "qualified" : "good",
    headline,
    reason,
    caveats,
  };
}

function findingsOf(work: Work, { result, matrix }: Division): { headline: string; reason: string } {
  const { bundles, choices, envy, members } = result;
  const { envyFree, ef1, witnesses } = result.fairness;
  const { agent, item } = JOBS[work.job];
  const holder: Noun = members ? ["group", "groups"] : agent;
  const who = matrix.envious === 1 && envy?.[0] ? envy[0].agent : counted(matrix.envious, ...holder);

  if (ef1 === false && witnesses.ef1) {
    const { agent, envies } = witnesses.ef1;
    return {
      headline: "Not fair, even up to one item.",
      reason: `${agent} would rather have ${envies}’s share, even with any one ${item[0]} set aside. This is the nearest to fair that was found within the rules.`,
    };
  }
  // With one item each, any division at all is fair up to one item, so that would be no praise.
  if (bundles.every(({ items }) => items.length <= 1) && (choices || !envyFree)) {
    const firsts = choices?.ranked.find(({ rank }) => rank === 1)?.count ?? 0;
    const share =
      firsts === bundles.length
        ? "Everybody gets"
        : `${amount(firsts)} of ${amount(bundles.length)} ${firsts === 1 ? "gets" : "get"}`;
    return {
      headline: choices ? `${share} their first choice.` : "Divided, with some envy.",
      reason: envyFree ? "Nobody would rather swap." : `${who} would rather have somebody else’s ${item[0]}.`,
    };
  }
  if (envyFree) {
    const counting = [
      work.cash !== undefined && "the money",
      !isEmpty(work.rules.weights) && "the unequal shares",
    ].filter((part) => part !== false);
    const basis = counting.length > 0 ? ` and counting ${listed(counting)}` : "";
    return {
      headline: "Nobody envies anybody.",
      reason: `By their own numbers${basis}, everybody likes their share at least as much as any other.`,
    };
  }
  return {
    headline: ef1 ? "Fair, up to one item." : "Divided, but not shown to be fair.",
    reason: `${who} would rather have another share${ef1 ? `, but only because of one ${item[0]}` : ""}.`,
  };
}

/** How near the result is known to be to the best that the rules allow. */
export function nearness({ cash, rules }: Work, { goal, welfare }: Result): string | undefined {
  // Nash welfare knows nothing of payments or unequal shares, so it would be the wrong yardstick for them.
  const isEven = cash === undefined && isEmpty(rules.weights);
  const measure = isEven && goal !== "total" && welfare.nash && welfare.bounds.nash ? "nash" : "total";
  const [reached, bound] = [welfare[measure], welfare.bounds[measure]];
  if (reached === null || !bound) return undefined;
  // Rounded up, so that the claim stays true.
  const percent = Math.ceil((1_000 * (bound - reached)) / Math.abs(bound) - 1e-9) / 10;
  const what = measure === "total" ? " total" : "";
  return percent > 0 ? `Within ${amount(percent)}% of the best possible${what}.` : `That is the best possible${what}.`;
}

/** One of the SDK's messages in the words of the page's rules. Names, which it quotes, stay as they are. */
export function inJobWords(message: string, { job }: Work): string {
  const { agent, item } = JOBS[job];
  const words: Record<string, string> = {
    "an agent": withArticle(agent[0]),
    agent: agent[0],
    agents: agent[1],
    "an item": withArticle(item[0]),
    item: item[0],
    items: item[1],
    "max load": `maximum number of ${item[1]}`,
    "max loads": "limits",
    "min load": `minimum number of ${item[1]}`,
    "max seats": `maximum number of ${agent[1]}`,
    "min seats": `minimum number of ${agent[1]}`,
  };
  return message.replace(
    /"(?:\\.|[^"\\])*"|\b(?:(?:an )?(?:agent|item)s?|m(?:ax|in) (?:loads?|seats))\b/g,
    (found) => words[found] ?? found,
  );
}
