// The room that this page's link opens, kept up to date.

import { signal } from "@preact/signals";
import { KEY_LENGTH, type View } from "../../worker/room/contract.js";
import { messageOf } from "../wording.js";
import { readLink } from "./links.js";
import { type Access, codeOf, getRoom } from "./requests.js";
import { savedRooms, unsentAnswers } from "./saved.js";

export type Visit = { view: View } | { headline: string; detail: string; canRetry?: boolean };

const BROKEN_LINK: Visit = {
  headline: "This link is not whole.",
  detail: "Part of it may have been cut off. Copy all of it into the address bar, or ask the organiser for it again.",
};
const REPLACED: Visit = {
  headline: "This link no longer works.",
  detail:
    "The organiser has replaced it, or it was mistyped. Ask them for yours. If you did not want a new one, say so.",
};
const GONE: Visit = {
  headline: "This room is not here.",
  detail: "It has expired, or its organiser has erased it.",
};

/** Everybody in a room may sit behind one address, so together they stay well within an address's rate limit. */
const pauseFor = ({ instance }: View): number => Math.max(4_000, 300 * instance.agents.length);

export const link = readLink(location.hash);

/** Undefined until the first reply. */
export const visit = signal<Visit | undefined>(link ? undefined : BROKEN_LINK);

/** So that a slow look at the room cannot undo what a later change showed. */
let changes = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

export async function refresh(): Promise<void> {
  if (!link) return;
  const before = changes;
  try {
    const view = await getRoom(link);
    if (before === changes) show(view);
  } catch (error) {
    const code = codeOf(error);
    if (before !== changes) return;
    if (code === "not_found") end(GONE);
    else if (code === "unauthorized") {
      unsentAnswers.remove(link.key);
      visit.value = link.key.length === KEY_LENGTH ? REPLACED : BROKEN_LINK;
    } else if (visit.value && "view" in visit.value) lookAgain(visit.value.view);
    else visit.value = { headline: "The room could not be opened.", detail: messageOf(error), canRetry: true };
  }
}

/** Shows the room as a request leaves it. One that fails may have met a room that has moved on, so that is looked up. */
export async function change(request: (access: Access) => Promise<View>): Promise<void> {
  try {
    const view = await request(link as Access);
    changes++;
    show(view);
  } catch (error) {
    refresh();
    throw error;
  }
}

/** For a room that is no more. */
export function end(message: Visit): void {
  changes++;
  clearTimeout(timer);
  if (link) {
    savedRooms.remove(link.id);
    unsentAnswers.remove(link.key);
  }
  visit.value = message;
}

export function refreshIfOpen(): void {
  const now = visit.value;
  if (!document.hidden && now && "view" in now && now.view.state === "open") refresh();
}

function show(view: View): void {
  const saved = savedRooms.get(view.id);
  if (saved && saved.expires !== view.expires) savedRooms.put(view.id, { ...saved, expires: view.expires });
  if (link && view.state === "divided") unsentAnswers.remove(link.key);
  visit.value = { view };
  lookAgain(view);
}

function lookAgain(view: View): void {
  clearTimeout(timer);
  timer = setTimeout(refreshIfOpen, pauseFor(view));
}
