import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { View } from "../../worker/room/contract.js";
import { counted } from "../wording.js";
import { entryOf } from "../work/work.js";
import { AnswerForm } from "./answer/form.js";
import { Outcome, OwnOutcome } from "./outcome.js";
import type { Access } from "./requests.js";
import { unsentAnswers } from "./saved.js";
import { Rules } from "./terms.js";
import { link } from "./visit.js";

export function AgentPage({ view, agent }: { view: View; agent: string }): VNode {
  const { values, instance, answered, bundles } = view;
  const [step, setStep] = useState<"arrived" | "editing" | "sent">(() =>
    bundles || (answered.includes(agent) && !unsentAnswers.get((link as Access).key)) ? "arrived" : "editing",
  );
  const row =
    values && instance.items.map((item, at) => (Array.isArray(values) ? values[at] : entryOf(values, item)) ?? 0);
  if (view.state === "divided") {
    return (
      <>
        {step === "editing" && (
          <p class="banner failed" role="alert">
            The room was divided while you were answering.{" "}
            {answered.includes(agent) ? "The last answer that it received counts." : ""}
          </p>
        )}
        <OwnOutcome view={view} agent={agent} row={row} />
        <Outcome view={view} />
        <Rules view={view} />
      </>
    );
  }
  return (
    <>
      {step !== "editing" && <Waiting view={view} takesFocus={step === "sent"} onEdit={() => setStep("editing")} />}
      <Rules view={view} />
      {step === "editing" && <AnswerForm view={view} agent={agent} sent={row} onDone={() => setStep("sent")} />}
    </>
  );
}

/** It shows no value, so the page can be left open or passed around a table. */
function Waiting({ view, takesFocus, onEdit }: { view: View; takesFocus: boolean; onEdit(): void }): VNode {
  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (takesFocus) card.current?.focus();
  }, [takesFocus]);
  const left = view.instance.agents.length - view.answered.length;
  return (
    <section class="card verdict good" ref={card} tabIndex={-1} aria-labelledby="waiting-title">
      <h2 class="headline" id="waiting-title">
        Your answer is in.
      </h2>
      <p class="aside" role="status">
        {left === 0 ? "Everybody has answered." : `${counted(left, "person has", "people have")} yet to answer.`} Once
        the organiser divides, this link shows who gets what. Until then you can change your mind.
      </p>
      {!view.values && (
        <p class="aside">
          It came through your earlier link, so it cannot be shown. If it was not yours, answer again.
        </p>
      )}
      <button type="button" onClick={onEdit}>
        {view.values ? "See or change my answer" : "Answer again"}
      </button>
    </section>
  );
}
