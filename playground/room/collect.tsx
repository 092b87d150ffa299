// The way from the playground's table to a room. The table's names and rules go to the server, and its numbers do not.

import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Setup, Terms } from "../../worker/room/contract.js";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { listed } from "../wording.js";
import { instanceOf, isEmpty, type Work } from "../work/work.js";
import { linkTo } from "./links.js";
import { codeOf, createRoom } from "./requests.js";
import { savedRooms, saveRoom } from "./saved-rooms.js";
import { RuleList } from "./terms.js";
import { useAction } from "./use-action.js";
import { dayOf, sizeOf, titleOf } from "./words.js";

type Way = [label: string, settings: Pick<Setup, "points" | "scale">];

export function Collect({ work }: { work: Work }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  // The form is made afresh at each opening, from the table as it then is.
  const [opened, setOpened] = useState<{ work: Work }>();
  const open = (): void => {
    setOpened({ work });
    dialog.current?.showModal();
  };
  return (
    <>
      <button type="button" onClick={open}>
        <Icon name="lock" /> Collect values in private
      </button>
      <Dialog handle={dialog} title="Collect values in private">
        {opened && <NewRoom key={opened} work={opened.work} />}
      </Dialog>
    </>
  );
}

function NewRoom({ work }: { work: Work }): VNode {
  const { valuations: _, ...instance } = instanceOf(work);
  const setup: Setup = { job: work.job, instance: instance as Terms, goal: work.goal };
  const ways = waysFor(work);
  const [needsToken, setNeedsToken] = useState(false);
  const { run, isBusy, fault } = useAction();

  const create = async (form: FormData): Promise<void> => {
    requireOnlyRules(work);
    const typed = (name: string): string => String(form.get(name) ?? "").trim();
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
    const isSaved = saveRoom({ id, key, title: titleOf(whole), expires, agentKeys });
    location.assign(linkTo({ id, key }, isSaved ? [] : agentKeys));
  };
  const submit = (event: { preventDefault(): void; currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    run(() => create(form));
  };

  return (
    <form class="new-room" onSubmit={submit}>
      <p>
        Each person gets a private link to answer on, so nobody can tune their numbers to the others’. The table’s names
        and rules go to the server. Its numbers are not used.
      </p>
      <div class="well">
        <b>{sizeOf(setup)}</b>
        <p>
          {listed(work.agents, 8)}; {listed(work.items, 8)}.
        </p>
        <RuleList setup={setup} />
        <small>These cannot change once the room is made. To change them now, close this and edit the table.</small>
      </div>
      <label class="field">
        Title
        <input name="title" defaultValue={work.title} maxLength={300} />
      </label>
      <label class="field">
        Each person gives
        <select name="way">
          {ways.map(([label], at) => (
            <option key={label} value={at}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label class="field">
        A note to everybody, if you like
        <textarea name="note" rows={2} maxLength={2000} />
      </label>
      {needsToken && (
        <label class="field">
          The server’s token
          <input name="token" type="password" autocomplete="off" />
        </label>
      )}
      {fault}
      <button type="submit" class="primary" aria-disabled={isBusy}>
        Make the links
      </button>
      <EarlierRooms />
    </form>
  );
}

function EarlierRooms(): VNode | null {
  const [rooms] = useState(savedRooms);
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

/** The most fitting first. Points put everybody on one scale; money and ranks are on one already. */
function waysFor({ meaning, cash, job, items }: Work): Way[] {
  if (meaning === "rank") return [["A ranking", {}]];
  if (cash !== undefined) return [["Amounts of money", {}]];
  const points = items.length > 20 ? 1000 : 100;
  const words = meaning === "cost" ? ["Fine", "Rather not", "Hate it"] : ["No bid", "Maybe", "Yes"];
  const spread: Way = [`${points} points, spread as they like`, { points }];
  const bids: Way = [`A word for each: ${words.join(", ")}`, { scale: words }];
  return [...(job === "reviewers" ? [bids, spread] : [spread, bids]), ["Any numbers", {}]];
}

function requireOnlyRules({ rules }: Work): void {
  for (const rule of ["groups", "budgets", "synergies"] as const) {
    if (!isEmpty(rules[rule])) throw new Error(`A room cannot keep values private with ${rule}. Take them out first.`);
  }
}
