import type { VNode } from "preact";
import { initial } from "../wording.js";

/** Neighbours differ most, and none is the amber of a cycle. */
const HUES = [180, 280, 355, 130, 240, 50, 320, 155, 205, 20, 105, 260];

/** A style that gives an element, and all inside it, the colour of a holder. */
export function tint(holder: number): Record<string, number> {
  return { "--hue": HUES[holder % HUES.length] };
}

export function Badge({ name }: { name: string }): VNode {
  return (
    <span class="badge" aria-hidden="true">
      {initial(name)}
    </span>
  );
}
