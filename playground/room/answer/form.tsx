// One agent's answer: a line for each item, and a bar with the total that stays in sight.

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { View } from "../../../worker/room/contract.js";
import { amount } from "../../wording.js";
import { entryOf } from "../../work/work.js";
import { putValues } from "../requests.js";
import { useAction } from "../use-action.js";
import { change } from "../visit.js";
import { jobOf, questionOf } from "../words.js";
import { useNumbers } from "./numbers.js";
import { useRanking } from "./ranking.js";
import { useScale } from "./scale.js";
import type { Line } from "./way.js";

/** With more items there is a search field, and the buttons stay in sight. With fewer, every line comes before them. */
const FEW = 20;

interface Props {
  view: View;
  agent: string;
  /** The answer that the room holds. */
  sent?: number[];
  onDone(): void;
}

export function AnswerForm({ view, agent, sent, onDone }: Props): VNode {
  const [lines] = useState(() => linesFor(view, agent));
  // A room never changes its way, so the same hooks run every time.
  const useWay = view.instance.meaning === "rank" ? useRanking : view.scale ? useScale : useNumbers;
  const way = useWay(view, lines, sent);
  const [firstDraft] = useState(way.draft);
  const isChanged = way.draft !== firstDraft;
  const [search, setSearch] = useState("");
  const { run, dismiss, isBusy, fault } = useAction();
  const form = useRef<HTMLFormElement>(null);

  useEffect(() => {
    if (sent) form.current?.focus();
  }, []);
  useEffect(dismiss, [way.draft]);
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (isChanged) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isChanged]);

  const send = (): Promise<void> =>
    run(async () => {
      const values = way.read();
      await change((access) => putValues(access, values));
      onDone();
    });
  const [question, advice] = questionOf(view);
  const finding = `Find among the ${jobOf(view).item[1]}`;
  const found = lines.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const buttons = (
    <div class="send">
      {fault}
      <div class="row">
        {way.tool}
        {sent && (
          <button type="button" onClick={onDone}>
            Cancel
          </button>
        )}
        <button type="button" class="primary" aria-disabled={isBusy} onClick={send}>
          Send my answer
        </button>
      </div>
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

function Unasked({ line }: { line: Line }): VNode {
  return (
    <span class="name unasked">
      {line.name} <small>You cannot get this one.</small>
    </span>
  );
}

function linesFor({ instance }: View, agent: string): Line[] {
  const { items, meaning, forbidden = {}, assigned = {}, copies = {} } = instance;
  const barred = new Set(entryOf(forbidden, agent));
  // A chore is still work when another does it. And points must go somewhere.
  const asksAll = meaning === "cost" || barred.size === items.length;
  return items.map((name, item) => {
    const holders = Object.keys(assigned).filter((holder) => assigned[holder].includes(name));
    const count = entryOf(copies, name) ?? 1;
    const hints = [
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
