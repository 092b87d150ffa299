// A room's rules and its question, in the words of its job.

import type { Range } from "envy-graph";
import type { Setup } from "../../worker/room/contract.js";
import { amount, counted, listed, money } from "../wording.js";
import { JOBS, type Job } from "../work/jobs.js";
import { entryOf } from "../work/work.js";

/** Past this, a sentence gives the number of the other names. */
const MOST_NAMES = 12;

const days = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" });

export const dayOf = (time: string): string => days.format(new Date(time));
export const jobOf = ({ job = "" }: Setup): Job => entryOf<Job>(JOBS, job) ?? JOBS.other;
export const titleOf = ({ title }: Setup): string => title?.trim() || "A fair division";

export function sizeOf(setup: Setup): string {
  const { agent, item } = jobOf(setup);
  return `${counted(setup.instance.agents.length, ...agent)} and ${counted(setup.instance.items.length, ...item)}`;
}

/** What each agent is asked, and how to answer. */
export function questionOf(setup: Setup): [question: string, advice: string] {
  const { meaning, cash } = setup.instance;
  const [item, items] = jobOf(setup).item;
  const isCost = meaning === "cost";
  const question = isCost ? `How much do you mind each ${item}?` : `What is each ${item} worth to you?`;
  if (meaning === "rank")
    return [`Which ${items} would you like?`, `Pick your favourite first, then the next. Those left out come last.`];
  if (setup.scale)
    return [isCost ? question : `How much do you want each ${item}?`, `Each starts at “${setup.scale[0]}”.`];
  if (setup.points !== undefined) {
    const most = isCost ? "you mind most" : "you want most";
    return [question, `Spread ${counted(setup.points, "point")}, with the most on what ${most}.`];
  }
  if (cash === undefined) return [question, `A larger number means that you ${isCost ? "mind" : "want"} it more.`];
  const test = isCost ? "the least that you would do it for" : "the most that you would pay for it";
  return [question, `Give an amount of money: ${test}. Payments are worked out from these amounts.`];
}

export function ruleSentences(setup: Setup): string[] {
  const { agents, loads, seats, copies, categories, assigned, forbidden, weights, cash } = setup.instance;
  const { agent, item } = jobOf(setup);
  const names = (ids: unknown[]): string => listed(ids.map(String), MOST_NAMES);
  const each = <T>(rule: Record<string, T> | undefined, tell: (name: string, entry: T) => string | false) =>
    Object.entries(rule ?? {}).map(([name, entry]) => tell(name, entry));
  const weightOf = (name: string): number => entryOf(weights ?? {}, name) ?? 1;
  const sentences = [
    loads && ranged(`Each ${agent[0]} gets`, loads, item),
    ...each(loads?.agents, (name, own) => ranged(`${name} gets`, { ...loads, ...own }, item)),
    seats && ranged(`Each ${item[0]} goes to`, seats, agent),
    ...each(seats?.items, (name, own) => ranged(`${name} goes to`, { ...seats, ...own }, agent)),
    ...each(copies, (name, count) => count !== 1 && `There are ${amount(count)} of ${name}.`),
    ...(new Set(agents.map(weightOf)).size > 1 ? shareSentences(agents, weightOf, agent[0]) : []),
    ...each(assigned, (name, items) => items.length > 0 && `${name} is promised ${names(items)}.`),
    cash !== undefined && cashSentence(cash),
    ...Object.values(categories ?? {}).flatMap(({ items, cap, caps }) => [
      `Each ${agent[0]} gets at most ${amount(cap)} of ${names(items)}.`,
      ...each(caps, (name, own) => `For ${name}, that limit is ${amount(own)}.`),
    ]),
    ...each(forbidden, (name, items) => items.length > 0 && `${name} cannot get ${names(items)}.`),
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function ranged(subject: string, { min = 0, max }: Range, noun: [string, string]): string | false {
  if (max === undefined) return min > 0 && `${subject} at least ${counted(min, ...noun)}.`;
  const lead = min === max ? "exactly" : min > 0 ? `${amount(min)} to` : "at most";
  return `${subject} ${lead} ${counted(max, ...noun)}.`;
}

function shareSentences(agents: string[], weightOf: (name: string) => number, noun: string): string[] {
  const shares = (weight: number): string => (weight === 0.5 ? "half a share" : counted(weight, "share"));
  const unusual = agents.filter((name) => weightOf(name) !== 1);
  const rest = unusual.length < agents.length ? [`Every other ${noun} has 1 share.`] : [];
  return [...unusual.map((name) => `${name} has ${shares(weightOf(name))}.`), ...rest];
}

function cashSentence(cash: number): string {
  if (cash < 0) return `A bill of ${money(-cash)} is split, so that nobody would rather swap.`;
  const payments = "to even things out, some may be asked to pay others.";
  return cash > 0
    ? `Cash of ${money(cash)} is divided too, and ${payments}`
    : `There is no cash to divide, but ${payments}`;
}
