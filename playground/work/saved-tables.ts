// The tables kept in this browser. Opening one never overwrites another, so there is always a way back.

import { signal } from "@preact/signals";
import { createStore, get, promisifyRequest } from "idb-keyval";
import { shapeOf } from "../wording.js";
import { pack } from "./packed-work.js";
import { savedOf } from "./saved-format.js";
import type { Work } from "./work.js";

export interface Label {
  id: string;
  title: string;
  shape: string;
  savedAt: number;
}

const store = createStore("envy-graph", "tables");
const INDEX = "index";

/** The newest first. */
export const savedTables = signal<Label[]>([]);

export async function readLabels(): Promise<Label[]> {
  savedTables.value = (await get<Label[]>(INDEX, store)) ?? [];
  return savedTables.value;
}

export function readTable(id: string): Promise<unknown> {
  return get(id, store);
}

/** Replaces the version that `known` labels. If another tab has changed that meanwhile, both are kept. */
export async function writeTable(work: Work, known?: Label): Promise<Label> {
  const saved = savedOf(await pack(work));
  return changeTables((labels, tables) => {
    const isOurs = labels.some(({ id, savedAt }) => id === known?.id && savedAt === known.savedAt);
    const label: Label = {
      id: known && isOurs ? known.id : `table-${crypto.getRandomValues(new Uint32Array(2)).join("-")}`,
      title: work.title,
      shape: shapeOf(work.agents.length, work.items.length),
      savedAt: Math.max(Date.now(), (known?.savedAt ?? 0) + 1),
    };
    tables.put(saved, label.id);
    return [label, ...labels.filter(({ id }) => id !== label.id)];
  }).then(([label]) => label);
}

export async function eraseTable(id: string): Promise<void> {
  await changeTables((labels, tables) => {
    tables.delete(id);
    return labels.filter((label) => label.id !== id);
  });
}

/** In one transaction, so that the index and the tables always agree. */
function changeTables(change: (labels: Label[], tables: IDBObjectStore) => Label[]): Promise<Label[]> {
  return store("readwrite", async (tables) => {
    const labels = change((await promisifyRequest<Label[] | undefined>(tables.get(INDEX))) ?? [], tables);
    tables.put(labels, INDEX);
    await promisifyRequest(tables.transaction);
    savedTables.value = labels;
    return labels;
  });
}
