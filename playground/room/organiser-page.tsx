import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { View } from "../../worker/room/contract.js";
import { Dialog } from "../controls/dialog.js";
import { amount, listed } from "../wording.js";
import { CopyLink } from "./copy-link.js";
import { LinkList } from "./link-list.js";
import { linkTo } from "./links.js";
import { Outcome } from "./outcome.js";
import { type Access, codeOf, divideRoom, eraseRoom } from "./requests.js";
import { savedRooms } from "./saved.js";
import { Rules } from "./terms.js";
import { useAction } from "./use-action.js";
import { change, end, link } from "./visit.js";

export function OrganiserPage({ view }: { view: View }): VNode {
  return (
    <>
      <Progress view={view} />
      {view.state === "divided" && <Outcome view={view} />}
      <LinkList view={view} />
      <Rules view={view} />
      <section class="card" aria-labelledby="yours-title">
        <h2 class="eyebrow" id="yours-title">
          Your own link
        </h2>
        <p class="aside">
          It leads back here, to divide or erase the room, so keep it to yourself.{" "}
          {savedRooms.get(view.id) && "This browser also lists it under “Collect values in private”."}
        </p>
        <div class="row">
          <CopyLink link={linkTo(link as Access)} label="Copy the organiser’s link" />
          <Erase />
        </div>
      </section>
    </>
  );
}

function Progress({ view }: { view: View }): VNode {
  const { answered, instance, state, bundles = [] } = view;
  const missing = instance.agents.filter((agent) => !answered.includes(agent));
  const isSpared = instance.meaning === "cost";
  const losers = bundles.flatMap(({ agent, items, payment = 0 }) =>
    isSpared || items.length > 0 || payment > 0 ? [] : agent,
  );
  const tone = losers.length > 0 ? "qualified" : missing.length === 0 ? "good" : "";
  const dialog = useRef<HTMLDialogElement>(null);
  const [headline, detail] =
    state === "divided"
      ? [
          "The room is divided.",
          "Each person’s link now shows who gets what, and how fair that is by their own numbers.",
        ]
      : answered.length === 0
        ? ["Send each person their link.", "Answers are ticked off here as they come in."]
        : missing.length === 0
          ? ["Everybody has answered.", "They can still change their answers, until you divide."]
          : [
              `${amount(answered.length)} of ${amount(instance.agents.length)} answered.`,
              `Waiting for ${listed(missing)}.`,
            ];
  return (
    <section class={`card verdict ${tone}`} aria-label="Progress">
      <div role="status">
        <h2 class="headline">{headline}</h2>
        {losers.length > 0 && (
          <p class="caveat">
            {listed(losers)} {losers.length === 1 ? "gets" : "get"} nothing.
          </p>
        )}
        <p class="aside">{detail}</p>
      </div>
      {state === "open" && answered.length > 0 && (
        <>
          <button
            type="button"
            class={missing.length === 0 ? "primary" : ""}
            onClick={() => dialog.current?.showModal()}
          >
            {missing.length === 0 ? "Divide" : "Go ahead without them"}
          </button>
          <Dialog handle={dialog} title="Divide the room?">
            <Divide view={view} missing={missing} />
          </Dialog>
        </>
      )}
    </section>
  );
}

function Divide({ view, missing }: { view: View; missing: string[] }): VNode {
  const [leaveOut, setLeaveOut] = useState<boolean>();
  const { run, dismiss, isBusy, fault } = useAction();
  const divide = (): Promise<void> =>
    run(async () => {
      if (missing.length > 0 && leaveOut === undefined) throw new Error("Choose what happens to them first.");
      await change((access) => divideRoom(access, { without: missing, leaveOut })).catch((error) => {
        if (codeOf(error) !== "infeasible") throw error;
        throw new Error("The rules cannot be met without them. Keep a share for them instead.");
      });
    });
  const keeping =
    view.instance.cash === undefined
      ? "It is chosen without knowing their wishes."
      : "Everything counts as 0 to them, so they may end up with much less than they think fair.";
  const choices = [
    [false, "Keep a share for them", keeping],
    [true, "Leave them out", "They get nothing, and everything is divided among the others."],
  ] as const;
  return (
    <>
      <p>A room is divided only once. After that, nobody can answer or change an answer.</p>
      {missing.length > 0 && (
        <fieldset class="options" onChange={dismiss}>
          <legend>
            {listed(missing, 12)} {missing.length === 1 ? "has" : "have"} not answered.
          </legend>
          {choices.map(([value, label, detail]) => (
            <label key={label}>
              <input type="radio" name="absent" checked={leaveOut === value} onChange={() => setLeaveOut(value)} />
              <span class="name">
                {label} <small>{detail}</small>
              </span>
            </label>
          ))}
        </fieldset>
      )}
      {fault}
      <button type="button" class="primary" aria-disabled={isBusy} onClick={divide}>
        Divide now
      </button>
    </>
  );
}

function Erase(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { run, isBusy, fault } = useAction();
  const erase = (): Promise<void> =>
    run(async () => {
      await eraseRoom(link as Access);
      end({ headline: "The room is erased.", detail: "None of its links works any more." });
    });
  return (
    <>
      <button type="button" class="danger" onClick={() => dialog.current?.showModal()}>
        Erase the room
      </button>
      <Dialog handle={dialog} title="Erase the room?">
        <p>Every answer and the outcome are erased, and all links stop working. This cannot be undone.</p>
        {fault}
        <button type="button" class="danger" aria-disabled={isBusy} onClick={erase}>
          Erase it for good
        </button>
      </Dialog>
    </>
  );
}
