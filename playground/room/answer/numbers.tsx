// Amounts, or points to spread.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { roomLimits, spendsAll, type View } from "../../../worker/room/contract.js";
import { readEntry } from "../../controls/typed-number.js";
import { amount, counted, listed } from "../../wording.js";
import { sumOf } from "../../work/jobs.js";
import { hintId, type Line, Name, type Way } from "./way.js";

export function useNumbers({ points, instance }: View, lines: Line[], sent?: number[]): Way {
  const [texts, setTexts] = useState(() =>
    lines.map(({ item, isAsked }) => (sent && isAsked ? String(sent[item]) : "")),
  );
  // An overlooked line would give an heirloom away for nothing, or volunteer for a chore.
  const needsAll = points === undefined && (instance.cash !== undefined || instance.meaning === "cost");
  const readings = texts.map((text) => readNumber(text, points === undefined && instance.meaning !== "cost"));
  const row = readings.map((reading) => (typeof reading === "number" ? reading : 0));
  const total = sumOf(row);
  const blanks = lines.filter(({ item, isAsked }) => isAsked && !texts[item].trim()).map(({ name }) => name);
  const isOff = points !== undefined && !spendsAll(total, points);
  const gap = isOff && (total < points ? `${amount(points - total)} left` : `${amount(total - points)} too many`);

  const control = (line: Line): VNode => {
    const { item, name } = line;
    const fault = typeof readings[item] === "string" && readings[item];
    const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void =>
      setTexts((earlier) => earlier.map((text, at) => (at === item ? currentTarget.value : text)));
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
            This {fault}.
          </small>
        )}
      </>
    );
  };

  const tally =
    points === undefined ? (
      <p role="status">
        <b>Total {amount(total)}</b>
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
    const faulty = readings.findIndex((reading) => typeof reading === "string");
    if (faulty >= 0) throw new Error(`Your answer for ${lines[faulty].name} ${readings[faulty]}.`);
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
      onClick={() => canScale && setTexts(scaled(row, points).map((value) => (value ? String(value) : "")))}
    >
      Scale to {amount(points)}
    </button>
  );
  return { control, tally, tool, read, draft: texts };
}

/** A number, or what is wrong with the text. Spaces may part thousands. */
function readNumber(text: string, maybeNegative: boolean): number | string {
  const joined = text.replace(/(\d)\s(?=\d{3}\b)/g, "$1");
  const reading = /^[-−+\d.,e\s]*$/.test(joined) ? readEntry(joined) : undefined;
  // The playground's own remedy speaks of forbidding items, which is not for an agent to do.
  if (reading && "fault" in reading && !reading.fault.startsWith("is not a number")) return reading.fault;
  if (!reading || "fault" in reading || typeof reading.entry !== "number")
    return "is not a number. Type one such as 12.5";
  if (reading.entry < 0 && !maybeNegative) return "is below 0. Type 0 or more";
  return Math.abs(reading.entry) > roomLimits.magnitude ? "is too large. Type at most a trillion" : reading.entry;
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
