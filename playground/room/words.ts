// A room's rules and its question, in the words of its job.

import type { Setup } from "../../worker/room/contract.js";
import { counted } from "../wording.js";
import { JOBS, type Job } from "../work/jobs.js";
import { entryOf } from "../work/work.js";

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
    return [`Which ${items} would you like?`, "Pick your favourite first, then the next. Those left out come last."];
  if (setup.scale)
    return [isCost ? question : `How much do you want each ${item}?`, `Each starts at “${setup.scale[0]}”.`];
  if (setup.points !== undefined) {
    const most = isCost ? "you mind most" : "you want most";
    return [question, `Spread ${counted(setup.points, "point")}, with the most on what ${most}.`];
  }
  if (cash === undefined) return [question, `A larger number means that you ${isCost ? "mind" : "want"} it more.`];
  const test = isCost ? "the least that you would do it for" : "the most that you would pay for it";
  const unit = setup.currency ? `in ${setup.currency}` : "of money";
  return [question, `Give an amount ${unit}: ${test}. Payments are worked out from these amounts.`];
}

/** For a search field, in which nobody types accents or capitals. */
export function matches(name: string, search: string): boolean {
  const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain(name).includes(plain(search.trim()));
}
