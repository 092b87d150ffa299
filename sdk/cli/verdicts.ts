import type { Envy, Fairness, Id, Shortfall } from "../index.js";
import { grouped } from "../model/wording.js";
import { alignedRows } from "./terminal.js";

type Property = Exclude<keyof Fairness, "witnesses">;

const TITLES: Record<Property, string> = {
  envyFree: "Envy-free",
  ef1: "Envy-free up to one item (EF1)",
  efx: "Envy-free up to any item (EFX)",
  proportional: "Proportional",
  prop1: "Proportional up to one item",
  complete: "Every item given",
  feasible: "Within the constraints",
};

/** An id as people read it: a bare index would pass for a value. */
export function named(id: Id, noun: string): string {
  return typeof id === "number" ? `${noun} ${id}` : id;
}

/** A line for each property, with a case that shows it wherever it fails. */
export function verdictLines(fairness: Fairness): string[] {
  const { envyFree, ef1, efx, proportional, prop1, complete, feasible } = fairness.witnesses;
  const cases: Record<Property, string | undefined> = {
    envyFree: envyFree && envy(envyFree, "envies"),
    ef1: ef1 && envy(ef1, "still envies"),
    efx: efx && envy(efx, "still envies"),
    proportional: proportional && shortfall(proportional, "is"),
    prop1: prop1 && shortfall(prop1, "is still"),
    complete:
      complete &&
      `${named(complete.item, "Item")}${complete.missing > 1 ? ` and ${grouped(complete.missing - 1)} more are` : " is"} left over.`,
    feasible: feasible?.message,
  };
  const answer = (flag: boolean | null) => (flag === null ? "not judged" : flag ? "yes" : "no");
  const properties = Object.keys(TITLES) as Property[];
  return alignedRows(properties.map((key) => [TITLES[key], answer(fairness[key]), cases[key]?.split(" ") ?? []]));
}

function envy({ agent, envies, by }: Envy, verb: string): string {
  return `${named(agent, "Agent")} ${verb} ${named(envies, "agent")}${by === null ? "" : ` by ${amount(by)}`}.`;
}

function shortfall({ agent, by }: Shortfall, verb: string): string {
  return `${named(agent, "Agent")} ${verb} ${amount(by)} short of a fair share.`;
}

export function amount(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: Number.isInteger(value) ? 21 : 12 });
}
