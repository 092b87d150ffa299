// What everybody in a room should know before they answer: its rules, and how private it is.

import type { VNode } from "preact";
import type { Setup, View } from "../../worker/room/contract.js";
import { ruleSentences } from "../rule-words.js";
import { counted, listed } from "../wording.js";
import { dayOf, jobOf } from "./words.js";

const IN_SIGHT = 8;

export function RuleList({ setup }: { setup: Setup }): VNode {
  const sentences = sentencesOf(setup);
  const rest = sentences.slice(IN_SIGHT);
  return (
    <>
      <Bullets sentences={sentences.slice(0, IN_SIGHT)} />
      {rest.length > 0 && (
        <details>
          <summary>{counted(rest.length, "more rule")}</summary>
          <Bullets sentences={rest} />
        </details>
      )}
    </>
  );
}

function sentencesOf(setup: Setup): string[] {
  const { instance, currency, minChoices, method, goal } = setup;
  const job = jobOf(setup);
  const stated = ruleSentences(instance, job, currency);
  return [
    !instance.seats && !instance.copies && `Each ${job.item[0]} goes to one ${job.agent[0]} only.`,
    stated.length === 0 && "Everybody has an equal share, and may get anything.",
    !!minChoices && `Everybody ranks at least ${counted(minChoices, ...job.item)}.`,
    method === "lottery" && "It is a lottery: people pick in turn from their answers, in an order that is drawn.",
    goal === "least" && "The worst off are helped first.",
    ...stated,
  ].filter((sentence) => typeof sentence === "string");
}

export function Rules({ view }: { view: View }): VNode {
  return (
    <section class="card" aria-labelledby="rules-title">
      <h2 class="eyebrow" id="rules-title">
        The rules
      </h2>
      <RuleList setup={view} />
    </section>
  );
}

export function Privacy({ view }: { view: View }): VNode {
  const replaced = Object.keys(view.replaced ?? {});
  const hints =
    view.instance.cash === undefined ? "Who gets what hints" : "Who gets what, and above all a payment, hints";
  return (
    <section class="card" aria-labelledby="privacy-title">
      <h2 class="eyebrow" id="privacy-title">
        What is private, and what is not
      </h2>
      <Bullets
        sentences={[
          "A person’s values and explanation are shown only through their own link, never the organiser’s.",
          "The organiser hands out the links, and so could open them. Whoever has a link can see and change that answer.",
          ...(replaced.length > 0 ? [`The organiser has made a new link for ${listed(replaced, 12)}.`] : []),
          `Everybody sees the rules, who has answered, and the outcome. ${hints} at people’s values.`,
          ...(view.bundles ? [] : ["Ties go by a draw. Its seed is fixed already, and nobody sees it until the end."]),
          "Whoever runs this server can read what it stores.",
          `The room is erased on ${dayOf(view.expires)}${view.state === "open" ? ", or later if it is divided by then" : ""}.`,
        ]}
      />
    </section>
  );
}

function Bullets({ sentences }: { sentences: string[] }): VNode {
  return (
    <ul class="bullets">
      {sentences.map((sentence, at) => (
        <li key={at}>{sentence}</li>
      ))}
    </ul>
  );
}
