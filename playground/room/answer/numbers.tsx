// Amounts, or points to spread.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { roomLimits, spendsAll, type View } from "../../../worker/room/contract.js";
import { readNumber } from "../../controls/typed-number.js";
import { amount, counted, listed, money } from "../../wording.js";
import { sumOf } from "../../work/jobs.js";
import { hintId, type Line, Name, type Start, type Way } from "./way.js";

export function useNumbers({ view, lines, sent, unsent }: Start): Way {
  const { points, instance, currency } = view;
  const [texts, setTexts] = useState(
    () => (unsent as string[]) ?? lines.map(({ item, isAsked }) => (sent && isAsked ? textOf(sent[item]) : "")),
  );
  const type = (item: number, text: string): void => setTexts((earlier) => earlier.with(item, text));
  // An overlooked line would give an heirloom away for nothing, or volunteer for a chore.
  const needsAll = points === undefined && (instance.cash !== undefined || instance.meaning === "cost");
  const readings = texts.map((text) => readValue(text, view));
  const row = readings.map((reading) => (typeof reading === "number" ? reading : 0));
  const total = sumOf(row);
  const blanks = lines.filter(({ item, isAsked }) => isAsked && !texts[item].trim()).map(({ name }) => name);
  const isOff = points !== undefined && !spendsAll(total, points);
  const gap = isOff && (total < points ? `${amount(points - total)} left` : `${amount(total - points)} too many`);

  const control = (line: Line): VNode => {
    const { item, name } = line;
    const reading = readings[item];
    const fault = typeof reading === "object" && reading;
    const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => type(item, currentTarget.value);
    return (
      <>
        <label class="number">
          <Name line={line} />
          <input
            aria-label={name}
            aria-describedby={fault ? `fault-${item}` : hintId(line)}
            aria-invalid={!!fault}
            inputMode="decimal"
            autocomplete="off"
            placeholder={needsAll ? undefined : "0"}
            value={texts[item]}
            onInput={onInput}
            onFocus={({ currentTarget }) => currentTarget.select()}
          />
        </label>
        {points !== undefined && (
          <input
            type="range"
            aria-label={`Slider for ${name}`}
            tabIndex={-1}
            max={points}
            value={row[item]}
            onInput={onInput}
          />
        )}
        {fault && (
          <small class="fault" id={`fault-${item}`}>
            This {fault.fault}.{" "}
            {fault.meanings?.map((meaning) => (
              <button key={meaning} type="button" class="offer" onClick={() => type(item, textOf(meaning))}>
                {meaning}
              </button>
            ))}
          </small>
        )}
      </>
    );
  };

  const tally =
    points === undefined ? (
      <p role="status">
        <b>Total {currency && instance.cash !== undefined ? money(total, currency) : amount(total)}</b>
        {blanks.length > 0 && (
          <span>
            {amount(blanks.length)} {needsAll ? "to go" : "blank, counted as 0"}
          </span>
        )}
      </p>
    ) : (
      <>
        <p role="status" class={total > points && isOff ? "fault" : ""}>
          <b>
            {amount(total)} of {counted(points, "point")}
          </b>
          <span>{gap || "All spread"}</span>
        </p>
        <div class="meter" aria-hidden="true">
          <span style={{ width: `${Math.min(100, (100 * total) / points)}%` }} />
        </div>
      </>
    );

  const read = (): number[] => {
    for (const [item, reading] of readings.entries())
      if (typeof reading === "object") throw new Error(`Your answer for ${lines[item].name} ${reading.fault}.`);
    if (needsAll && blanks.length > 0) throw new Error(`Give a number for ${listed(blanks)}, even if it is 0.`);
    if (blanks.length > 0 && texts.every((text) => !text.trim())) throw new Error("Give at least one number first.");
    if (gap) throw new Error(`The points must come to ${amount(points)}, and you have ${gap}.`);
    return row;
  };

  const canScale = isOff && total > 0 && readings.every((reading) => typeof reading === "number");
  const tool = points !== undefined && (
    <button
      type="button"
      aria-disabled={!canScale}
      onClick={() => canScale && setTexts(scaled(row, points).map((value) => (value ? textOf(value) : "")))}
    >
      Scale to {amount(points)}
    </button>
  );
  return { control, tally, tool, read, draft: texts };
}

/** A number, or what is wrong with the text. In a room with points, "1/4" and "25%" are parts of them. */
function readValue(
  text: string,
  { points, instance, currency }: View,
): number | { fault: string; meanings?: number[] } {
  const isMoney = instance.cash !== undefined;
  const typed = readNumber(text.trim() || "0", isMoney);
  if ("fault" in typed) return typed;
  const { value, other, isPart, currency: sign } = typed;
  if (other !== undefined) return { fault: "can be read in two ways. Choose one", meanings: [value, other] };
  if (isPart && isMoney) return { fault: "is a part, not an amount of money" };
  if (sign?.length === 1 && currency?.length === 1 && sign !== currency)
    return { fault: `is in ${sign}, but this room counts in ${currency}` };
  if (value < 0 && (points !== undefined || instance.meaning === "cost"))
    return { fault: "is below 0. Type 0 or more" };
  if (Math.abs(value) > roomLimits.magnitude) return { fault: "is too large. Type at most a trillion" };
  return isPart && points !== undefined ? Number((value * points).toPrecision(14)) : value;
}

/** With three decimals, it would be read back as thousands. */
function textOf(value: number): string {
  return String(value).replace(/\.\d{3}$/, "$&0");
}

/** In the same proportions, as nearly as whole numbers allow. What rounding leaves goes to the largest remainders. */
function scaled(row: number[], points: number): number[] {
  const total = sumOf(row);
  const exact = row.map((value) => (value * points) / total);
  const whole = exact.map(Math.floor);
  const order = [...row.keys()].sort((one, other) => exact[other] - whole[other] - (exact[one] - whole[one]));
  let left = points - sumOf(whole);
  for (const item of order) {
    const step = Math.min(1, left);
    whole[item] += step;
    left -= step;
  }
  return whole;
}
