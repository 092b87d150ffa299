// A ranking, made by picking items in order. The lines stay where they are, so nothing moves under a thumb.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { choicesDue } from "../../../worker/room/contract.js";
import { IconButton } from "../../controls/icon.js";
import { ordinal } from "../../wording.js";
import { type Line, Name, type Start, type Way } from "./way.js";

export function useRanking({ view, lines, sent = [], unsent }: Start): Way {
  const { due } = choicesDue(view, view.agent as string);
  const [order, setOrder] = useState(
    () =>
      (unsent as number[]) ??
      [...sent.keys()]
        .filter((item) => sent[item] > 0 && lines[item].isAsked)
        .sort((one, other) => sent[one] - sent[other]),
  );

  const control = (line: Line): VNode => {
    const { item, name } = line;
    const place = order.indexOf(item);
    const toggle = (): void => setOrder(place < 0 ? [...order, item] : order.filter((other) => other !== item));
    const raise = (): void =>
      setOrder([...order.slice(0, place - 1), item, order[place - 1], ...order.slice(place + 1)]);
    return (
      <div class="ranked">
        <button type="button" class="quiet" aria-pressed={place >= 0} onClick={toggle}>
          <span class="place">{place >= 0 && ordinal(place + 1)}</span> <Name line={line} />
        </button>
        {place >= 0 && <IconButton name="up" label={`Rank ${name} higher`} idle={place === 0} onClick={raise} />}
      </div>
    );
  };

  const tally = (
    <p role="status" class="order">
      {order.length === 0 ? (
        <b>{due > 1 ? `Pick at least ${due}` : "Nothing picked yet"}</b>
      ) : (
        <>
          {order.length < due && <b>{due - order.length} more to pick. </b>}
          {order.map((item, at) => `${at + 1}. ${lines[item].name}`).join(",  ")}
        </>
      )}
    </p>
  );
  const tool = (
    <button type="button" aria-disabled={order.length === 0} onClick={() => setOrder([])}>
      Clear
    </button>
  );
  const read = (): number[] => {
    if (order.length < due) throw new Error(`Pick at least ${due} first. You have ${order.length}.`);
    if (order.length === 0 && lines.length > 0) throw new Error("Pick at least one first.");
    return lines.map(({ item }) => order.indexOf(item) + 1);
  };
  return { control, tally, tool, read, draft: order };
}
