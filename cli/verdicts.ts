import type { Envy, Fairness, Holding, Meaning, Shortfall } from "../sdk/index.js";
import { amount, grouped, listed } from "../sdk/internal.js";
import { alignedRows } from "./terminal.js";
import { named, sentence } from "./wording.js";

type Property = Exclude<keyof Fairness, "witnesses">;

type Row = [title: string, answer: string, reason: string[]];

/** A bundle, with its value where that is known. */
type Share = Holding & { value?: number };

const TITLES: Record<Property, string> = {
  envyFree: "Envy-free",
  ef1: "Envy-free up to one item (EF1)",
  efx: "Envy-free up to any item (EFX)",
  proportional: "Proportional",
  prop1: "Proportional up to one item",
  complete: "Every item given",
  feasible: "Within the constraints",
};

/** A line for each property, with a case that shows it wherever it fails. */
export function verdictLines(fairness: Fairness, shares: Share[], meaning: Meaning | undefined): string[] {
  const { envyFree, ef1, efx, proportional, prop1, complete, feasible } = fairness.witnesses;
  const cases: Record<Property, string | undefined> = {
    envyFree: envyFree && envy(envyFree, "envies", meaning),
    ef1: ef1 && envy(ef1, "still envies", meaning),
    efx: efx && envy(efx, "still envies", meaning),
    proportional: proportional && shortfall(proportional, "", meaning),
    prop1: prop1 && shortfall(prop1, "still ", meaning),
    complete:
      complete &&
      `${named(complete.item, "Item")}${complete.missing > 1 ? ` and ${grouped(complete.missing - 1)} more are` : " is"} left over.`,
    feasible: feasible?.message,
  };
  const answer = (flag: boolean | null) => (flag === null ? "not judged" : flag ? "yes" : "no");
  const properties = Object.keys(TITLES) as Property[];
  const rows = properties.map((key): Row => [TITLES[key], answer(fairness[key]), cases[key]?.split(" ") ?? []]);
  return alignedRows([...rows, ...emptyHandedRows(shares, meaning)]);
}

/** EF1 can hold while most agents get nothing, so a row of its own says when any do. */
function emptyHandedRows(shares: Share[], meaning: Meaning | undefined): Row[] {
  const row = (title: string, what: string, fails: (share: Share) => boolean): Row[] => {
    const names = shares.filter((share) => !share.payment && fails(share)).map(({ agent }) => named(agent, "agent"));
    const count = `${grouped(names.length)} of ${grouped(shares.length)} get${names.length === 1 ? "s" : ""}`;
    return names.length > 0 ? [[title, "no", sentence(`${count} ${what}: ${listed(names, 6)}`).split(" ")]] : [];
  };
  const areGoods = shares.every(({ value = 0 }) => value >= 0) && meaning !== "cost";
  const unwanted = meaning === "rank" ? "nothing that they ranked" : "only what is worth 0 to them";
  return [
    ...row("Everybody gets an item", "nothing", ({ items }) => items.length === 0),
    ...row("Everybody gets one they want", unwanted, ({ items, value }) => areGoods && items.length > 0 && value === 0),
  ];
}

/** Ranks have no amounts that their owner would know. */
function envy({ agent, envies, by }: Envy, verb: string, meaning: Meaning | undefined): string {
  const size = by === null || meaning === "rank" ? "" : ` by ${amount(by)}`;
  return sentence(`${named(agent, "Agent")} ${verb} ${named(envies, "agent")}${size}`);
}

function shortfall({ agent, by }: Shortfall, still: string, meaning: Meaning | undefined): string {
  if (meaning === "cost") return `${named(agent, "Agent")} ${still}bears ${amount(by)} more than a fair share.`;
  return `${named(agent, "Agent")} is ${still}${meaning === "rank" ? "" : `${amount(by)} `}short of a fair share.`;
}
