// The table that is open: its edits, their history, and saving them.

import { computed, signal } from "@preact/signals";
import { type Label, writeTable } from "./saved-tables.js";
import { seedOf, type Work } from "./work.js";

/** Where the open table lives. An example has no label until it is edited. */
export interface Origin {
  example?: string;
  /** Whether the user chose this table's job, which the next table that is read then takes on. */
  lendsJob?: boolean;
  label?: Label;
}

export interface OpenTable {
  work: Work;
  origin: Origin;
  past: Work[];
  future: Work[];
}

/** How many values the history may hold, were no row shared. */
const HISTORY_VALUES = 20_000_000;
const OPEN_KEY = "envy-graph.open";

/** Set before the page is first drawn. */
export const openTable = signal<OpenTable>(undefined as never);
export const work = computed(() => openTable.value.work);
export const saving = signal<"untouched" | "saving" | "saved" | "failed">("untouched");

let lastGesture: string | undefined;
let saves: Promise<void> = Promise.resolve();

export function open(opened: Work, origin: Origin = {}): void {
  reopen({ work: opened, origin, past: [], future: [] });
}

export function reopen(earlier: OpenTable): void {
  const { origin } = earlier;
  lastGesture = undefined;
  openTable.value = earlier;
  if (origin.label) saving.value = "saved";
  else if (origin.example) saving.value = "untouched";
  else save();
  remember(origin);
}

/** Edits that follow one another with the same `gesture`, such as keystrokes in a cell, are undone together. */
export function edit(change: (work: Work) => Work, gesture?: string): void {
  const { kept } = work.value;
  const next = change({ ...work.value, kept: kept && { ...kept, isAsMoved: undefined } });
  record({ ...next, seed: next.seed ?? seedOf(work.value) }, gesture);
}

/** An edit that cannot call for another division. */
export function relabel(labels: Partial<Pick<Work, "title" | "currency">>): void {
  record({ ...work.value, ...labels });
}

function record(next: Work, gesture?: string): void {
  const { work, past } = openTable.value;
  const kept = Math.min(200, Math.ceil(HISTORY_VALUES / (work.agents.length * work.items.length)));
  const continues = gesture !== undefined && gesture === lastGesture;
  moveTo(next, continues ? past : [...past, work].slice(-kept), []);
  lastGesture = gesture;
}

export function undo(): void {
  const { work, past, future } = openTable.value;
  if (past.length > 0) moveTo(past[past.length - 1], past.slice(0, -1), [work, ...future]);
}

export function redo(): void {
  const { work, past, future } = openTable.value;
  if (future.length > 0) moveTo(future[0], [...past, work], future.slice(1));
}

/** The table or example that this tab had open before a reload. */
export function lastOpen(): string | null {
  try {
    return sessionStorage.getItem(OPEN_KEY);
  } catch {
    return null;
  }
}

function moveTo(work: Work, past: Work[], future: Work[]): void {
  const { origin } = openTable.value;
  lastGesture = undefined;
  origin.example = undefined;
  openTable.value = { work, origin, past, future };
  save();
}

/** One write at a time, skipping any that a later edit of the same table has overtaken. */
function save(): void {
  const { work, origin } = openTable.value;
  const isLatest = (): boolean => openTable.value.work === work;
  saving.value = "saving";
  saves = saves.then(async () => {
    if (openTable.value.origin === origin && !isLatest()) return;
    try {
      origin.label = await writeTable(work, origin.label);
      remember(openTable.value.origin);
      if (isLatest()) saving.value = "saved";
    } catch {
      saving.value = "failed";
    }
  });
}

function remember({ label, example }: Origin): void {
  try {
    sessionStorage.setItem(OPEN_KEY, label?.id ?? example ?? "");
  } catch {
    // Storage is blocked, which the first save reports.
  }
}
