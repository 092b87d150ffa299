// What everybody in a room should know before they answer: its rules, and how private it is.

import type { VNode } from "preact";
import type { Setup, View } from "../../worker/room/contract.js";
import { ruleSentences } from "../rule-words.js";
import { counted } from "../wording.js";
import { dayOf, jobOf } from "./words.js";

const IN_SIGHT = 6;

export function RuleList({ setup }: { setup: Setup }): VNode {
  const sentences = ruleSentences(setup.instance, jobOf(setup));
  const rest = sentences.slice(IN_SIGHT);
  if (sentences.length === 0) return <p class="aside">Everybody has an equal share, and may get anything.</p>;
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
          `Everybody sees the rules, who has answered, and the outcome. ${hints} at people’s values.`,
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
