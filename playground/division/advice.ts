// The library's advice, as changes to the open table.

import type { Goal, Term } from "envy-graph";
import type { Work } from "../work/work.js";

interface Offer {
  label: string;
  follow(work: Work): Work;
}

/** Undefined for a term that is no advice, or that the page has no control for. */
export function offerFor({ kind, name = "", value, of }: Term): Offer | undefined {
  if (kind !== "advice") return undefined;
  if (name === "goal") {
    return {
      label: "Use that one",
      follow: (work) => ({ ...work, method: "auto", goal: value as Goal, order: undefined }),
    };
  }
  const [rule, end] = name.split(".");
  if ((rule !== "loads" && rule !== "seats") || of !== undefined || typeof value !== "number") return undefined;
  return {
    label: `${end === "min" ? "At least" : "At most"} ${value} ${rule === "loads" ? "each" : "for each"}`,
    follow: (work) => ({ ...work, rules: { ...work.rules, [rule]: { ...work.rules[rule], [end]: value } } }),
  };
}
