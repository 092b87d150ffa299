// The library's messages in the words of the job at hand, and its advice as changes to the open table.

import type { Goal, Method, Range, Term } from "envy-graph";
import { type Phrase, textOf } from "../../sdk/internal.js";
import { amount, counted, money, withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { seatsOf, setException, setSeats, withRules } from "../work/rule-edits.js";
import { type Work, withEntry } from "../work/work.js";

interface Offer {
  label: string;
  changed: Work;
}

export function inJobWords(message: Phrase, { job }: Work): string {
  const { agent, item } = JOBS[job];
  const nouns: Record<string, string> = {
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
  return textOf(message, ({ kind, text, name, value }) => {
    if (kind === "noun") return nouns[text];
    return name === "method" && value === "auto" ? "the usual search" : undefined;
  });
}

/** Undefined for a term that sets nothing, or that the page has no control for. */
export function offerFor({ name = "", value, of }: Term, work: Work): Offer | undefined {
  const { rules, kept, currency } = work;
  const offer = (label: string, change: Partial<Work>): Offer => ({ label, changed: { ...work, ...change } });
  if (value === undefined || value === null) return undefined;
  if (name === "goal") return offer("Use that one", { method: "auto", goal: value as Goal, order: undefined });
  if (name === "method")
    return offer(value === "lottery" ? "By lottery" : "Use that one", { method: value as Method, goal: undefined });
  if (typeof value !== "number") return undefined;
  if (name === "moves" && kept) return offer(`Allow ${counted(value, "move")}`, { kept: { ...kept, moves: value } });
  if (name === "cash") return offer(`Make it ${money(Math.abs(value), currency)}`, { cash: value });
  if (name === "maxPayments") {
    const maxPayments = withEntry(rules.maxPayments, String(of), value);
    return offer(`${of} can pay ${money(value, currency)}`, withRules(work, { maxPayments }));
  }
  const [rule, end] = name.split(".") as [string, keyof Range];
  if (rule !== "loads" && rule !== "seats") return undefined;
  const limit = `${end === "min" ? "At least" : "At most"} ${amount(value)}`;
  if (of !== undefined)
    return offer(`${limit} for ${of}`, setException(work, rule === "loads" ? "load" : "seat", String(of), end, value));
  return rule === "loads"
    ? offer(`${limit} each`, withRules(work, { loads: { ...rules.loads, [end]: value } }))
    : offer(`${limit} for each`, setSeats(work, { ...seatsOf(work).seats, [end]: value }));
}
