// The library's messages in the words of the job at hand.

import { type Phrase, textOf } from "../../sdk/internal.js";
import { withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import type { Work } from "../work/work.js";

export function inJobWords(message: Phrase, { job }: Work): string {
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
  return textOf(message, ({ kind, text }) => (kind === "noun" ? words[text] : undefined));
}
