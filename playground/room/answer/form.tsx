// One agent's answer: a line for each item, and a bar with the total that stays in sight.

import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { View } from "../../../worker/room/contract.js";
import { amount } from "../../wording.js";
import { entryOf } from "../../work/work.js";
import { type Access, putValues } from "../requests.js";
import { unsentAnswers } from "../saved.js";
import { useAction } from "../use-action.js";
import { change, link } from "../visit.js";
import { jobOf, matches, questionOf } from "../words.js";
import { useNumbers } from "./numbers.js";
import { useRanking } from "./ranking.js";
import { useScale } from "./scale.js";
import type { Line, Way } from "./way.js";

/** With more items there is a search field, and the buttons stay in sight. With fewer, every line comes before them. */
const FEW = 20;

interface Props {
  view: View;
  agent: string;
  /** The answer that the room holds. */
  sent?: number[];
  onDone(): void;
}

/** What is entered is kept in the browser until it is sent, and never replaces an answer that its owner has not seen. */
export function AnswerForm(props: Props): VNode {
  const [restarts, setRestarts] = useState(0);
  return <Form key={restarts} {...props} onRestart={() => setRestarts(restarts + 1)} />;
}

function Form({ view, agent, sent, onDone, onRestart }: Props & { onRestart(): void }): VNode {
  const { key } = link as Access;
  const [lines] = useState(() => linesFor(view, agent));
  const [unsent] = useState(() => unsentAnswers.get(key));
  const [replaces, setReplaces] = useState(unsent ? unsent.replaces : (sent ?? null));
  // A room never changes its way, so the same hooks run every time.
  const useWay = view.instance.meaning === "rank" ? useRanking : view.scale ? useScale : useNumbers;
  const way = useWay({ view, lines, sent, unsent: unsent?.draft });
  const [firstDraft] = useState(way.draft);
  const isChanged = !!unsent || way.draft !== firstDraft;
  const isOvertaken = !!sent && String(sent) !== String(replaces) && String(sent) !== String(rowOf(way));
  const [search, setSearch] = useState("");
  const { run, dismiss, isBusy, fault } = useAction();
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    if (view.answered.includes(agent)) form.current?.focus();
  }, []);
  useEffect(dismiss, [way.draft, replaces]);
  useLayoutEffect(() => {
    if (!isChanged || unsentAnswers.put(key, { expires: view.expires, draft: way.draft, replaces })) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [way.draft, replaces]);

  const leave = (next: () => void): void => {
    unsentAnswers.remove(key);
    next();
  };
  const send = (): Promise<void> =>
    run(async () => {
      const values = way.read();
      await change((access) => putValues(access, { values, replaces }));
      leave(onDone);
    });
  const [question, advice] = questionOf(view);
  const finding = `Find among the ${jobOf(view).item[1]}`;
  const found = lines.filter(({ name }) => matches(`${name} ${entryOf(view.labels ?? {}, name) ?? ""}`, search));
  const buttons = (
    <div class="send">
      {isOvertaken ? (
        <div role="alert">
          <p class="fault">A newer answer has been sent with this link, from another tab or device.</p>
          <div class="row">
            <button type="button" onClick={() => leave(onRestart)}>
              Show that one
            </button>
            <button type="button" onClick={() => setReplaces(sent)}>
              Go on with this one
            </button>
          </div>
        </div>
      ) : (
        <>
          {fault}
          <div class="row">
            {way.tool}
            {view.answered.includes(agent) && (
              <button type="button" onClick={() => leave(onDone)}>
                Cancel
              </button>
            )}
            <button type="button" class="primary" aria-disabled={isBusy} onClick={send}>
              Send my answer
            </button>
          </div>
        </>
      )}
    </div>
  );
  return (
    <form
      class="card answer"
      ref={form}
      tabIndex={-1}
      aria-labelledby="question"
      onSubmit={(event) => event.preventDefault()}
    >
      <h2 id="question">{question}</h2>
      <p class="aside">{advice}</p>
      {unsent && <p class="unsent">This is as you left it. It has not been sent yet.</p>}
      {lines.length > FEW && (
        <input
          type="search"
          aria-label={finding}
          placeholder={finding}
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <ul>
        {found.map((line) => (
          <li key={line.item}>{line.isAsked ? way.control(line) : <Unasked line={line} />}</li>
        ))}
      </ul>
      {found.length === 0 && search && <p class="aside">No name has “{search}” in it.</p>}
      <div class="bar">
        {way.tally}
        {lines.length > FEW && buttons}
      </div>
      {lines.length <= FEW && buttons}
    </form>
  );
}

function rowOf(way: Way): number[] | undefined {
  try {
    return way.read();
  } catch {
    return undefined;
  }
}

function Unasked({ line }: { line: Line }): VNode {
  return (
    <span class="name unasked">
      {line.name} <small>You cannot get this one.</small>
    </span>
  );
}

function linesFor({ instance, labels = {} }: View, agent: string): Line[] {
  const { items, meaning, forbidden = {}, assigned = {}, copies = {} } = instance;
  const barred = new Set(entryOf(forbidden, agent));
  // A chore is still work when another does it. And points must go somewhere.
  const asksAll = meaning === "cost" || barred.size === items.length;
  return items.map((name, item) => {
    const holders = Object.keys(assigned).filter((holder) => assigned[holder].includes(name));
    const count = entryOf(copies, name) ?? 1;
    const hints = [
      entryOf(labels, name),
      barred.has(name) && "You cannot get it, but it counts towards whoever does.",
      ...holders.map((holder) =>
        holder === agent
          ? "Promised to you, and counts in your share."
          : `Promised to ${holder}, and counts in their share.`,
      ),
      count > 1 && `There are ${amount(count)}. Answer for one.`,
    ];
    return { item, name, hint: hints.filter(Boolean).join(" "), isAsked: asksAll || !barred.has(name) };
  });
}
