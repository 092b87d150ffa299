// The way from the playground's table to a room: its names, its rules in words, and what a trial makes of them.

import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { partsOf } from "../../../sdk/internal.js";
import { roomLimits } from "../../../worker/room/contract.js";
import { Dialog } from "../../controls/dialog.js";
import { Icon } from "../../controls/icon.js";
import { NumberInput } from "../../controls/number-input.js";
import { inJobWords, offerFor } from "../../division/advice.js";
import { counted } from "../../wording.js";
import { JOBS } from "../../work/jobs.js";
import { edit } from "../../work/open-table.js";
import { withRules } from "../../work/rule-edits.js";
import type { Work } from "../../work/work.js";
import { linkTo } from "../links.js";
import { codeOf, createRoom } from "../requests.js";
import { savedRooms } from "../saved.js";
import { RuleList } from "../terms.js";
import { useAction } from "../use-action.js";
import { dayOf, sizeOf, titleOf } from "../words.js";
import { Names } from "./names.js";
import { setupOf, waysFor } from "./setup.js";
import type { Trial } from "./trial.js";
import { useTrial } from "./use-trial.js";

/** A longer list is no longer all wishes. */
const MOST_CHOICES = 10;

export function Collect({ work }: { work: Work }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [, setOpenings] = useState(0);
  // While it is closed, the form keeps what was typed into it, and does not follow the table.
  const shown = useRef<Work>(undefined);
  if (dialog.current?.open) shown.current = work;
  const open = (): void => {
    dialog.current?.showModal();
    setOpenings((count) => count + 1);
  };
  return (
    <>
      <button type="button" onClick={open}>
        <Icon name="lock" /> Collect values in private
      </button>
      <Dialog handle={dialog} title="Collect values in private">
        {shown.current && <NewRoom work={shown.current} />}
      </Dialog>
    </>
  );
}

function NewRoom({ work }: { work: Work }): VNode {
  const setup = setupOf(work);
  const ways = waysFor(work);
  const [minChoices, setMinChoices] = useState(1);
  const most = work.meaning === "rank" ? Math.min(MOST_CHOICES, work.items.length) : 1;
  if (Math.min(minChoices, most) > 1) setup.minChoices = Math.min(minChoices, most);
  const [needsToken, setNeedsToken] = useState(false);
  const { shown, isStale, coming } = useTrial(work);
  const { run, dismiss, isBusy, fault } = useAction();
  useEffect(dismiss, [work]);

  const create = async (form: HTMLFormElement): Promise<void> => {
    const faulty = form.querySelector<HTMLElement>('[aria-invalid="true"]');
    if (faulty) return faulty.focus();
    const { refusal, warnings } = await coming;
    if (refusal) throw new Error(inJobWords(refusal, work));
    if (isStale && warnings.length > 0) throw new Error("The trial has a warning. Read it first.");
    const typed = (name: string): string => String(new FormData(form).get(name) ?? "").trim();
    const whole = {
      ...setup,
      ...ways[Number(typed("way"))][1],
      title: typed("title"),
      note: typed("note") || undefined,
    };
    const { id, key, agents, expires } = await createRoom(whole, typed("token")).catch((error) => {
      if (codeOf(error) !== "unauthorized") throw error;
      setNeedsToken(true);
      throw new Error(needsToken ? "That is not this server’s token." : "This server makes rooms only with its token.");
    });
    const agentKeys = agents.map((agent) => agent.key);
    const isSaved = savedRooms.put(id, { id, key, title: titleOf(whole), expires, agentKeys });
    location.assign(linkTo({ id, key }, isSaved ? [] : agentKeys));
  };
  const submit = (event: { preventDefault(): void; currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const form = event.currentTarget;
    run(() => create(form));
  };

  return (
    <form class="new-room" onSubmit={submit}>
      <p>
        Each person gets a private link to answer on, so nobody can tune their numbers to the others’. The table’s names
        and rules go to the server. Its numbers are not used.
      </p>
      <label class="field">
        Title
        <input name="title" defaultValue={work.title} maxLength={roomLimits.nameCharacters} />
      </label>
      <div class="pair">
        <Names work={work} side="agents" />
        <Names work={work} side="items" />
      </div>
      <div class="pair">
        <label class="field" hidden={ways.length === 1}>
          Each person gives
          <select name="way">
            {ways.map(([label], at) => (
              <option key={label} value={at}>
                {label}
              </option>
            ))}
          </select>
        </label>
        {most > 1 && (
          <label class="field">
            Each person ranks at least
            <select value={setup.minChoices ?? 1} onChange={({ currentTarget }) => setMinChoices(+currentTarget.value)}>
              {Array.from({ length: most }, (_, at) => (
                <option key={at} value={at + 1}>
                  {counted(at + 1, "choice")}
                </option>
              ))}
            </select>
          </label>
        )}
        {work.job === "rent" && work.meaning !== "rank" && (work.cash ?? -1) < 0 && <Rent work={work} />}
      </div>
      <div class="well">
        <b>{sizeOf(setup)}</b>
        <RuleList setup={setup} />
        <div class="trial" role="status">
          {shown ? <Findings work={work} trial={shown} /> : "Trying the rules…"}
        </div>
        <small>
          Everybody sees these rules, and they cannot change later. To change them, close this and edit the table.
        </small>
      </div>
      <label class="field">
        A note to everybody, if you like
        <textarea name="note" rows={2} maxLength={roomLimits.noteCharacters} />
      </label>
      {needsToken && (
        <label class="field">
          The server’s token
          <input name="token" type="password" autocomplete="off" />
        </label>
      )}
      {fault}
      <button type="submit" class="primary" aria-disabled={isBusy}>
        Make the links{!!shown?.warnings.length && " anyway"}
      </button>
      <EarlierRooms />
    </form>
  );
}

function Rent({ work: { cash, currency } }: { work: Work }): VNode {
  const set = (next?: number, unit = currency): void => edit((now) => ({ ...now, cash: next, currency: unit }), "cash");
  return (
    <div class="field">
      <span aria-hidden="true">The whole rent{currency && `, in ${currency}`}</span>
      <NumberInput
        label="The whole rent"
        class=""
        placeholder="How much?"
        value={cash && -cash}
        min={0.01}
        isMoney
        onNumber={(rent, typed) => set(-rent, typed?.currency)}
        onEmpty={() => set()}
      />
    </div>
  );
}

function Findings({ work, trial: { summary, warnings, lacksSeats, refusal } }: { work: Work; trial: Trial }): VNode {
  const offers = partsOf(refusal ?? []).flatMap((part) => (typeof part === "object" && offerFor(part, work)) || []);
  const max = Math.ceil(work.agents.length / work.items.length);
  if (lacksSeats && max > (work.rules.seats.max ?? 1) && work.job !== "inheritance") {
    const { agent, item } = JOBS[work.job];
    offers.push({
      label: `Allow ${counted(max, ...agent)} for each ${item[0]}`,
      changed: withRules(work, { seats: { ...work.rules.seats, max }, loads: { max: 1, ...work.rules.loads } }),
    });
  }
  return (
    <>
      {refusal ? <p class="fault">{inJobWords(refusal, work)}</p> : <p>In a trial with equal tastes, {summary}.</p>}
      {warnings.map((warning) => (
        <p key={warning} class="warning">
          {warning}
        </p>
      ))}
      {offers.map(({ label, changed }) => (
        <button key={label} type="button" class="offer" onClick={() => edit(() => changed)}>
          {label}
        </button>
      ))}
    </>
  );
}

function EarlierRooms(): VNode | null {
  const [rooms] = useState(() => savedRooms.sweep().sort((one, other) => other.expires.localeCompare(one.expires)));
  if (rooms.length === 0) return null;
  return (
    <div>
      <h3 class="eyebrow">Your rooms</h3>
      <ul class="menu">
        {rooms.map((room) => (
          <li key={room.id}>
            <a class="button quiet" href={linkTo(room)}>
              <b>{room.title}</b>
              <small>Until {dayOf(room.expires)}</small>
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}
