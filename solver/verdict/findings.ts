// The verdict's headline, and the reason for it.

import type { Problem } from "../model/problem.js";
import { counted, grouped, listed, named } from "../model/wording.js";
import type { Judged, Nouns } from "./judged.js";

export interface Findings {
  headline: string;
  reason: string;
}

export function findingsOf(problem: Problem, judged: Judged, nouns: Nouns, envious?: number): Findings {
  const { bundles, changes, choices, fairness, goal } = judged;
  const { envyFree, ef1, witnesses } = fairness;
  const [item] = nouns.item;
  if (witnesses.feasible) return { headline: "This breaks a rule.", reason: witnesses.feasible.message };
  if (witnesses.ef1) {
    const { agent, envies } = witnesses.ef1;
    const found = goal
      ? ` This is the nearest to fair that was found ${changes ? "with so few moves" : "within the rules"}.`
      : "";
    return {
      headline: "Not fair, even up to one item.",
      reason: `${named(agent, "Agent")} would rather have ${named(envies, "agent")}’s share, even with any one ${item} set aside.${found}`,
    };
  }
  if (envyFree === null) return { headline: "Divided, but not shown to be fair.", reason: "Envy could not be judged." };

  const who = enviers(judged, problem.groups ? ["group", "groups"] : nouns.agent, envious);
  // With one item each, any division at all is fair up to one item, so that would be no praise.
  if (bundles.every(({ items }) => items.length <= 1) && (choices || !envyFree)) {
    const firsts = choices?.ranked.find(({ rank }) => rank === 1)?.count ?? 0;
    const share =
      firsts === bundles.length
        ? "Everybody gets"
        : `${grouped(firsts)} of ${grouped(bundles.length)} ${firsts === 1 ? "gets" : "get"}`;
    return {
      headline: choices ? `${share} their first choice.` : "Divided, with some envy.",
      reason: envyFree ? "Nobody would rather swap." : `${who} would rather have somebody else’s ${item}.`,
    };
  }
  if (envyFree) {
    const counting = [
      ...(bundles.some(({ payment }) => payment) ? ["the money"] : []),
      ...(problem.weights ? ["the unequal shares"] : []),
    ];
    const basis = counting.length > 0 ? ` and counting ${listed(counting)}` : "";
    return {
      headline: "Nobody envies anybody.",
      reason: `By their own numbers${basis}, everybody likes their share at least as much as any other.`,
    };
  }
  return {
    headline: ef1 ? "Fair, up to one item." : "Divided, but not shown to be fair.",
    reason: `${who} would rather have another share${ef1 ? `, but only because of one ${item}` : ""}.`,
  };
}

function enviers({ envy, fairness }: Judged, [one, many]: Nouns["agent"], envious?: number): string {
  const count = envious ?? (envy ? new Set(envy.map(({ agent }) => agent)).size : undefined);
  const first = named(fairness.witnesses.envyFree?.agent ?? "", "Agent");
  return count === undefined ? `${first}, for one,` : count === 1 ? first : counted(count, one, many);
}
