// What the form needs from a way of answering: numbers, a ranking, or words of a scale.

import type { VNode } from "preact";
import type { View } from "../../../worker/room/contract.js";

export interface Line {
  item: number;
  name: string;
  /** What the rules say of this item. */
  hint: string;
  isAsked: boolean;
}

export interface Start {
  view: View;
  lines: Line[];
  /** The answer that the room holds. */
  sent?: number[];
  /** The `draft` of an earlier visit, which goes before it. */
  unsent?: unknown[];
}

export interface Way {
  control(line: Line): VNode;
  /** Where the answer stands, for the bar. */
  tally: VNode;
  /** A further button for the bar. */
  tool?: VNode | false;
  /** What has been entered so far. Each change makes a new one. */
  draft: unknown[];
  /** A value for each item. Throws what to mend, if it cannot be sent yet. */
  read(): number[];
}

export function Name({ line }: { line: Line }): VNode {
  return (
    <span class="name">
      {line.name} {line.hint && <small id={hintId(line)}>{line.hint}</small>}
    </span>
  );
}

export function hintId({ item, hint }: Line): string | undefined {
  return hint ? `hint-${item}` : undefined;
}
