// Keeps a division of the open table, without ever making the page wait for it.

import { computed, signal } from "@preact/signals";
import type { Holding } from "envy-graph";
import { Background, Stopped } from "../background/background.js";
import type { Answer } from "../background/divide.js";
import { messageOf } from "../wording.js";
import { work } from "../work/open-table.js";
import { pack } from "../work/packed-work.js";
import { entryOf, type Work } from "../work/work.js";

export interface Outcome extends Answer {
  work: Work;
}

/** How long an outdated job may run on, before it is worth the cost of starting a new worker. */
const PATIENCE_MS = 300;

/** The latest that has arrived. It stays on the page while the next is worked out. */
export const outcome = signal<Outcome | undefined>(undefined);

export const isStale = computed(() => outcome.value?.work !== work.value);

/** While the replay is under way: who holds what at the step that it shows, and at the one before. */
export const replayed = signal<{ before: Holding[]; after: Holding[] } | undefined>(undefined);

/** For each person, the items that they get. The table follows the replay. */
export const received = computed(() => {
  const { bundles = [], members } = outcome.value?.division?.result ?? {};
  if (members && !replayed.value) return new Map(members.map(({ member, item }) => [member, new Set([item])]));
  const groups = outcome.value?.work.rules.groups ?? {};
  return new Map(
    (replayed.value?.after ?? bundles).flatMap(({ agent, items }) =>
      (entryOf(groups, String(agent)) ?? [agent]).map((person) => [person, new Set(items)] as const),
    ),
  );
});

/** Whether the step that the replay shows has just brought this person the item. */
export function isNew(person: string, item: string): boolean {
  return replayed.value?.before.some(({ agent, items }) => agent === person && !items.includes(item)) ?? false;
}

export function keepSolved(): void {
  const solver = new Background();
  let isBusy = false;
  let impatience: number | undefined;

  async function catchUp(): Promise<void> {
    isBusy = true;
    while (isStale.peek()) {
      const asked = work.peek();
      const answer = await pack(asked)
        .then((packed) => solver.run("divide", packed))
        .catch((error) => (error instanceof Stopped ? undefined : { refusal: { message: messageOf(error) } }));
      clearTimeout(impatience);
      if (asked === work.peek() && answer) outcome.value = { work: asked, ...answer };
    }
    isBusy = false;
  }

  work.subscribe(() => {
    clearTimeout(impatience);
    if (isBusy) impatience = setTimeout(() => solver.stop(), PATIENCE_MS);
    else catchUp();
  });
}
