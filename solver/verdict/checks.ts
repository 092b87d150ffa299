// Each property that a division was checked for, with a case that shows it wherever it fails.

import { amount } from "../model/amounts.js";
import type { Id, Meaning } from "../model/instance.js";
import type { Problem } from "../model/problem.js";
import type { Envy, Shortfall, Witnesses } from "../model/result.js";
import { counted, grouped, listed, named, sentence } from "../model/wording.js";
import { type Judged, type Losers, NAMES_SHOWN } from "./judged.js";

export interface Check {
  name: string;
  /** Null where it is undefined for the instance, or too costly to find out. */
  holds: boolean | null;
  /** What it means where it holds, and the case against it where it does not. */
  text: string;
}

const PROPERTIES: Record<keyof Witnesses, [name: string, meaning: string]> = {
  envyFree: ["Envy-free", "Nobody would rather have another’s share."],
  ef1: ["Envy-free up to one item (EF1)", "Any envy ends if one well-chosen item is set aside."],
  efx: ["Envy-free up to any item (EFX)", "Any envy ends whichever item is set aside."],
  proportional: ["Proportional", "Everybody gets at least their fair share of the whole, by their own values."],
  prop1: ["Proportional up to one item", "Everybody would, with one more good or one chore fewer."],
  complete: ["Every item given", "All that must be given is given."],
  feasible: ["Within the constraints", "No limit, promise or ban is broken."],
};

export function checksOf({ meaning, rules }: Problem, judged: Judged, { emptyHanded, unserved }: Losers): Check[] {
  const { fairness, bundles, wasted } = judged;
  const cases = casesOf(fairness.witnesses, meaning);
  const checks = (Object.keys(PROPERTIES) as (keyof Witnesses)[]).map((key): Check => {
    const [name, meaning] = PROPERTIES[key];
    // Seats above an item's minimum may stay empty.
    const isOptional = key === "complete" && rules.seats;
    return { name: isOptional ? "Every needed seat filled" : name, holds: fairness[key], text: cases[key] ?? meaning };
  });
  const fail = (name: string, agents: Id[], what: string): void => {
    if (agents.length === 0) return;
    const names = agents.map((agent) => named(agent, "agent"));
    const count = `${grouped(names.length)} of ${grouped(bundles.length)} get${names.length === 1 ? "s" : ""}`;
    checks.push({ name, holds: false, text: sentence(`${count} ${what}: ${listed(names, NAMES_SHOWN)}`) });
  };
  fail("Everybody gets an item", emptyHanded, "nothing");
  const unwanted = meaning === "rank" ? "nothing that they ranked" : "only what is worth 0 to them";
  fail("Everybody gets one they want", unserved, unwanted);
  if (wasted !== undefined) {
    const text = `${counted(wasted, "item lies", "items lie")} unused although another group would gain.`;
    checks.push({ name: "Nothing wasted", holds: wasted === 0, text });
  }
  return checks;
}

/** Ranks have no amounts that their owner would know. */
function casesOf(witnesses: Witnesses, meaning: Meaning | undefined): Record<keyof Witnesses, string | undefined> {
  const envy = ({ agent, envies, by }: Envy, verb: string): string => {
    const size = by === null || meaning === "rank" ? "" : ` by ${amount(by)}`;
    return sentence(`${named(agent, "Agent")} ${verb} ${named(envies, "agent")}${size}`);
  };
  const shortfall = ({ agent, by }: Shortfall, still: string): string =>
    meaning === "cost"
      ? `${named(agent, "Agent")} ${still}bears ${amount(by)} more than a fair share.`
      : `${named(agent, "Agent")} is ${still}${meaning === "rank" ? "" : `${amount(by)} `}short of a fair share.`;
  const { envyFree, ef1, efx, proportional, prop1, complete, feasible } = witnesses;
  return {
    envyFree: envyFree && envy(envyFree, "envies"),
    ef1: ef1 && envy(ef1, "still envies"),
    efx: efx && envy(efx, "still envies"),
    proportional: proportional && shortfall(proportional, ""),
    prop1: prop1 && shortfall(prop1, "still "),
    complete:
      complete &&
      `${named(complete.item, "Item")}${complete.missing > 1 ? ` and ${grouped(complete.missing - 1)} more are` : " is"} left over.`,
    feasible: feasible?.message,
  };
}
