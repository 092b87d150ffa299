// What a room's rules would lead to, found before anybody is asked: a division in which all is alike to everybody.

import { allocate, EnvyGraphError } from "envy-graph";
import { type Phrase, readProblem, verdictOf } from "../../../sdk/internal.js";
import type { Setup } from "../../../worker/room/contract.js";
import { amount, counted, messageOf } from "../../wording.js";
import type { Noun } from "../../work/jobs.js";
import { jobOf } from "../words.js";

export interface Trial {
  /** How many items an agent got, and how many agents an item. */
  summary?: string;
  warnings: string[];
  /** Whether somebody got no item, although there could be more seats. */
  lacksSeats?: boolean;
  refusal?: Phrase;
}

export function tryRoom(setup: Setup): Trial {
  const { agents, items, meaning, cash } = setup.instance;
  const job = jobOf(setup);
  // With a bill, the items must be worth about what they cost.
  const value = cash && meaning !== "rank" ? Math.ceil(Math.abs(cash) / Math.min(agents.length, items.length)) : 1;
  const instance = { ...setup.instance, valuations: agents.map(() => items.map(() => value)) };
  try {
    const result = allocate(instance, { method: setup.method, goal: setup.goal });
    const { tone, reason } = verdictOf(readProblem(instance), result, { nouns: job });
    const held = result.bundles.map((bundle) => bundle.items);
    const sizes = held.map(({ length }) => length);
    const given = items.map((item) => held.filter((bundle) => bundle.includes(item)).length);
    // To be spared a chore, or paid in place of an item, is no loss.
    const losers = meaning === "cost" || (cash ?? -1) >= 0 ? 0 : sizes.filter((size) => size === 0).length;
    return {
      summary: `each ${job.agent[0]} gets ${span(sizes, job.item)}, and each ${job.item[0]} goes to ${span(given, job.agent)}`,
      warnings: [
        ...(losers > 0 ? [`${amount(losers)} of ${amount(agents.length)} would get no ${job.item[0]}.`] : []),
        ...(tone === "bad" ? [reason] : []),
      ],
      lacksSeats: losers > 0,
    };
  } catch (error) {
    return { warnings: [], refusal: (error instanceof EnvyGraphError && error.parts) || messageOf(error) };
  }
}

function span(counts: number[], noun: Noun): string {
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return `${least < most ? `${amount(least)} ${most > least + 1 ? "to" : "or"} ` : ""}${counted(most, ...noun)}`;
}
