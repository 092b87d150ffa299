// The organiser's two dialogs that end with a link: for one that was lost, and for a latecomer.

import type { Term } from "envy-graph";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Latecomer, roomLimits, type View } from "../../worker/room/contract.js";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { NumberInput } from "../controls/number-input.js";
import { counted, withArticle } from "../wording.js";
import { newLink } from "./agent-links.js";
import { CopyLink } from "./copy-link.js";
import { addAgent, codeOf, type RoomError, replaceKey } from "./requests.js";
import { useAction } from "./use-action.js";
import { jobOf } from "./words.js";

type Easing = [label: string, limits: Pick<Latecomer, "maxSeats" | "minLoad">];

/** It opens as soon as it is on the page. */
export function ReplaceLink({ view, agent }: { view: View; agent: string }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [made, setMade] = useState<string>();
  const { run, isBusy, fault } = useAction();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const replace = (): Promise<void> =>
    run(async () => setMade(await newLink(view, (access) => replaceKey(access, agent))));
  return (
    <Dialog handle={dialog} title={`A new link for ${agent}`}>
      {made ? (
        <Made agent={agent} link={made} />
      ) : (
        <>
          <p>
            The old link stops working, and everybody can see that it was replaced.
            {view.answered.includes(agent) &&
              " Their answer still counts, but no link will show it or its explanation."}
          </p>
          {fault}
          <button type="button" class="primary" aria-disabled={isBusy} onClick={replace}>
            Replace the link
          </button>
        </>
      )}
    </Dialog>
  );
}

export function AddAgent({ view }: { view: View }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [openings, setOpenings] = useState(0);
  useLayoutEffect(() => {
    if (openings > 0) dialog.current?.showModal();
  }, [openings]);
  const title = `Add ${withArticle(jobOf(view).agent[0])}`;
  return (
    <>
      <button type="button" onClick={() => setOpenings(openings + 1)}>
        <Icon name="plus" /> {title}
      </button>
      <Dialog handle={dialog} title={title}>
        {openings > 0 && <LatecomerForm key={openings} view={view} />}
      </Dialog>
    </>
  );
}

function LatecomerForm({ view }: { view: View }): VNode {
  const weights = Object.values(view.instance.weights ?? {});
  const [name, setName] = useState("");
  // Beside shares such as 0.25, the usual 1 would be the whole estate again.
  const [weight, setWeight] = useState<number>();
  const [made, setMade] = useState<string>();
  const { run, dismiss, isBusy, fault } = useAction();
  const agent = name.trim();
  const [easings, setEasings] = useState<Easing[]>([]);
  const add = (easing?: Easing[1]): Promise<void> =>
    run(async () => {
      setEasings([]);
      if (!agent) throw new Error("Give their name first.");
      if (weights.length > 0 && !weight) throw new Error("Give their share first.");
      const link = await newLink(view, (access) => addAgent(access, { agent, weight, ...easing })).catch((error) => {
        if (codeOf(error) !== "infeasible") throw error;
        setEasings(easingsIn(error, view));
        throw new Error(`The room’s rules leave no place for ${agent}.`);
      });
      setMade(link);
    });
  const submit = (event: Event): void => {
    event.preventDefault();
    add();
  };
  if (made) return <Made agent={agent} link={made} />;
  return (
    <form onSubmit={submit} onInput={dismiss}>
      <p class="aside">They get the rules that hold for everybody. The other links and answers stay as they are.</p>
      <label class="field">
        Name
        <input
          autofocus
          autocomplete="off"
          maxLength={roomLimits.nameCharacters}
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
      </label>
      {weights.length > 0 && (
        <div class="row">
          Their share, beside those in the rules
          <NumberInput label="Share" value={weight} onNumber={setWeight} onEmpty={() => setWeight(undefined)} />
        </div>
      )}
      {fault}
      {easings.map(([label, easing]) => (
        <button key={label} type="button" class="offer" onClick={() => add(easing)}>
          {label}
        </button>
      ))}
      <button type="submit" class="primary" aria-disabled={isBusy}>
        Make their link
      </button>
    </form>
  );
}

/** Of the server's advice, what a room can still follow, unless it would leave somebody with nothing. */
function easingsIn({ parts }: RoomError, view: View): Easing[] {
  const { agent, item } = jobOf(view);
  return parts.flatMap((part): Easing[] => {
    const { name, value, of } = part as Term;
    if (typeof value !== "number" || value === 0 || of !== undefined) return [];
    if (name === "seats.max") return [[`Allow ${counted(value, ...agent)} for each ${item[0]}`, { maxSeats: value }]];
    return name === "loads.min" ? [[`Give each at least ${counted(value, ...item)}`, { minLoad: value }]] : [];
  });
}

function Made({ agent, link }: { agent: string; link: string }): VNode {
  const row = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => row.current?.querySelector("button")?.focus(), []);
  return (
    <div class="row" ref={row}>
      <p class="by-hand">The link is ready. Send it to {agent} alone.</p>
      <CopyLink link={link} label="Copy the new link" />
    </div>
  );
}
