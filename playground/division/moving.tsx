// Moving somebody by hand: by dragging a chip, or by pressing it and choosing where to.

import { signal } from "@preact/signals";
import type { Holding } from "envy-graph";
import type { ComponentProps, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Dialog } from "../controls/dialog.js";
import { worthOf } from "../person-words.js";
import { counted } from "../wording.js";
import { choiceOf, JOBS } from "../work/jobs.js";
import {
  holdersOf,
  isIn,
  isPossible,
  type Move,
  moveByHand,
  type Place,
  placesPeople,
  swapFor,
} from "../work/keeping.js";
import { edit } from "../work/open-table.js";
import { entryOf, type Work } from "../work/work.js";
import { isStale, outcome } from "./latest-division.js";

/** The search finds the rest. */
const LISTED = 30;

const pressed = signal<Place | undefined>(undefined);
let dragged: Place | undefined;
/** Where the latest move from the dialog ended, until its chip has the focus. */
let arrival: Place | undefined;

function make(move: Move): void {
  const bundles = outcome.value?.division?.result.bundles;
  if (bundles && !isStale.value) edit((now) => moveByHand(now, bundles, move));
}

/** What makes a chip movable. */
export function handleFor(place: Place): ComponentProps<"button"> {
  const { agent, item } = place;
  return {
    title: item === undefined ? `Give ${agent} something` : `Drag or press to move: ${agent}, ${item}`,
    "aria-haspopup": "dialog",
    draggable: item !== undefined,
    ref(chip) {
      if (arrival?.agent !== agent || arrival.item !== item) return;
      arrival = undefined;
      queueMicrotask(() => chip?.focus());
    },
    onClick: () => (pressed.value = place),
    onDragStart({ dataTransfer }) {
      dataTransfer?.setData("text/plain", `${agent}, ${item}`);
      dragged = place;
    },
    onDragEnd: () => (dragged = undefined),
  };
}

type Target = Record<"onDragEnter" | "onDragOver" | "onDragLeave" | "onDrop", (event: DragEvent) => void>;

/** What lets a person's card, or an item's row, take a chip. */
export function targetFor(destination: Partial<Place>): Target {
  const onDrag = (event: DragEvent): void => {
    const { work, division } = outcome.value ?? {};
    const move = dragged && { from: dragged, to: { ...dragged, ...destination } as Move["to"] };
    if (!move || !work || !division || !isPossible(work, division.result.bundles, move)) return;
    event.preventDefault();
    (event.currentTarget as HTMLElement).toggleAttribute("data-over", ["dragenter", "dragover"].includes(event.type));
    if (event.type === "drop") make(move);
  };
  return { onDragEnter: onDrag, onDragOver: onDrag, onDragLeave: onDrag, onDrop: onDrag };
}

export function MoveDialog({ work, bundles }: { work: Work; bundles: Holding[] }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState("");
  const from = pressed.value;
  useLayoutEffect(() => {
    if (!from) return;
    setSearch("");
    dialog.current?.showModal();
  }, [from]);

  const movesPerson = placesPeople(work) || from?.item === undefined;
  const names = movesPerson ? work.items : work.agents;
  const options = from ? optionsFor(work, bundles, from, movesPerson, search.toLowerCase()) : [];
  const choose = (move: Move): void => {
    dialog.current?.close();
    arrival = move.to;
    make(move);
  };
  return (
    <Dialog
      handle={dialog}
      onClose={() => (pressed.value = undefined)}
      title={movesPerson ? `Move ${from?.agent ?? ""} to` : `Give ${from?.item} to`}
    >
      {names.length > LISTED / 2 && (
        <input
          type="search"
          aria-label="Find a name"
          placeholder="Find a name"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <ul class="menu">
        {options.map(({ name, note, move }) => (
          <li key={name}>
            <button type="button" class="quiet" onClick={() => choose(move)}>
              <b>{name}</b> <small>{note}</small>
            </button>
          </li>
        ))}
      </ul>
      {options.length === 0 && <p>There is nowhere to move to{search && " by that name"}.</p>}
    </Dialog>
  );
}

interface Option {
  name: string;
  note: string;
  move: Move;
}

/** The best liked first. */
function optionsFor(work: Work, bundles: Holding[], from: Place, movesPerson: boolean, search: string): Option[] {
  const { agents, items, rows, meaning, currency, rules } = work;
  const job = JOBS[work.job];
  const [row, column] = [agents.indexOf(from.agent), items.indexOf(from.item as string)];
  const candidates = (movesPerson ? items : agents).flatMap((name, at) => {
    const to = { ...from, [movesPerson ? "item" : "agent"]: name } as Move["to"];
    const typed = movesPerson ? rows[row]?.[at] : rows[at][column];
    const isForbidden = isIn(rules.forbidden, to.agent, to.item);
    const dislike = meaning === "worth" ? -typed : meaning === "rank" ? typed || Number.MAX_VALUE : typed;
    return name.toLowerCase().includes(search) ? { name, to, typed, dislike: isForbidden ? Infinity : dislike } : [];
  });
  const best = candidates.sort((a, b) => a.dislike - b.dislike).slice(0, LISTED);
  return best.flatMap(({ name, to, typed, dislike }) => {
    const move = { from, to };
    if (!isPossible(work, bundles, move)) return [];
    const liking =
      choiceOf(work, to.agent, to.item, " choice") ??
      `${meaning === "cost" ? "costs" : "worth"} ${worthOf(typed, currency)}`;
    const swap = swapFor(work, bundles, move);
    const [count, most] = movesPerson
      ? [holdersOf(bundles, name).length, entryOf(rules.seatExceptions, name)?.max ?? rules.seats.max]
      : [bundles[agents.indexOf(name)].items.length, entryOf(rules.loadExceptions, name)?.max ?? rules.loads.max];
    const load = `${count >= (most ?? Infinity) ? "full, with" : "has"} ${counted(count, ...job[movesPerson ? "agent" : "item"])}`;
    const state = swap ? `swaps ${movesPerson ? `with ${swap.agent}` : `for ${swap.item}`}` : load;
    return { name, move, note: `${dislike === Infinity ? "not allowed" : liking} · ${state}` };
  });
}
