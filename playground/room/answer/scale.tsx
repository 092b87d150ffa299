// One of a few words for each item, as a reviewer bids.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { amount } from "../../wording.js";
import { type Line, Name, type Start, type Way } from "./way.js";

export function useScale({ view: { scale = [] }, lines, sent, unsent }: Start): Way {
  const [row, setRow] = useState(() => (unsent as number[]) ?? sent ?? lines.map(() => 0));

  const control = (line: Line): VNode => (
    <div class="bid">
      <Name line={line} />
      <fieldset class="switch" aria-label={line.name}>
        {scale.map((word, value) => (
          <button
            key={word}
            type="button"
            class={value > 0 ? "marked" : ""}
            aria-pressed={row[line.item] === value}
            onClick={() => setRow(row.map((earlier, item) => (item === line.item ? value : earlier)))}
          >
            {word}
          </button>
        ))}
      </fieldset>
    </div>
  );

  const countOf = (value: number): number => lines.filter(({ item, isAsked }) => isAsked && row[item] === value).length;
  const tally = (
    <p role="status">
      {scale.map((word, value) => (
        <span key={word}>
          {word}: <b>{amount(countOf(value))}</b>{" "}
        </span>
      ))}
    </p>
  );
  return { control, tally, read: () => row, draft: row };
}
