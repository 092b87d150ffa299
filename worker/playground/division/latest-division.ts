// Keeps a division of the open table, without ever making the page wait for it.

import { computed, signal } from "@preact/signals";
import { Background, Stopped } from "../background/background.js";
import type { Division } from "../background/divide.js";
import { messageOf } from "../wording.js";
import { work } from "../work/open-table.js";
import { pack } from "../work/packed-work.js";
import type { Work } from "../work/work.js";

export interface Outcome {
  work: Work;
  division?: Division;
  refusal?: string;
}

/** How long an outdated job may run on, before it is worth the cost of starting a new worker. */
const PATIENCE_MS = 300;

/** The latest that has arrived. It stays on the page while the next is worked out. */
export const outcome = signal<Outcome | undefined>(undefined);

export const isStale = computed(() => outcome.value?.work !== work.value);

/** For each person, the items that they get. */
export const received = computed(() => {
  const { bundles = [], members } = outcome.value?.division?.result ?? {};
  if (members) return new Map(members.map(({ member, item }) => [member, new Set([item])]));
  return new Map(bundles.map(({ agent, items }) => [agent, new Set(items)]));
});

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
        .then(
          (division) => ({ division }),
          (error) => (error instanceof Stopped ? undefined : { refusal: messageOf(error) }),
        );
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
