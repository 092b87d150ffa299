import type { Block } from "../model/table.js";
import type { Ledger } from "./ledger.js";

/** How many items to stage at once. Item-major blocks should stay in the nearest cache; others must be long. */
export function blockSize(agents: number, items: number, byAgent: boolean): number {
  return Math.max(1, Math.min(items, Math.max(byAgent ? 256 : 1, Math.floor(8192 / agents))));
}

/**
 * Visits `count` positions in turn, each with its item staged as `index`. Neighbouring items are staged together,
 * so a matrix passes through the kernel's small buffer and is never copied whole.
 */
export function sweep(
  ledger: Ledger,
  blockOf: (first: number, count: number) => Block,
  count: number,
  itemAt: (position: number) => number,
  visit: (index: number, position: number) => void,
): void {
  const { block } = ledger.shape;
  for (let position = 0; position < count; ) {
    const first = itemAt(position);
    let span = 1;
    let end = position + 1;
    for (; end < count; end++) {
      const index = itemAt(end) - first;
      if (index < 0 || index > span || index === block) break;
      if (index === span) span++;
    }
    ledger.stage(blockOf(first, span));
    for (; position < end; position++) visit(itemAt(position) - first, position);
  }
}
