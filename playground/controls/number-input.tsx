import { type ComponentProps, createPortal, type VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { isCross, readNumber, type TypedNumber } from "./typed-number.js";

interface Props extends Pick<ComponentProps<"input">, "class" | "title" | "placeholder" | "aria-describedby"> {
  label: string;
  value: number | undefined;
  /** How the value is written, where that is not as a plain number. */
  shown?: string;
  /** Default 0. */
  min?: number;
  /** Default a trillion. */
  max?: number;
  /** Why a number above `max` is refused, in words that follow it. */
  excess?: string;
  isWhole?: boolean;
  /** Then "5.000" is five thousand, without a question. */
  isMoney?: boolean;
  /** The id of an element to hold the fault or the question, where there is no room beside the field. */
  notesIn?: string;
  "data-place"?: string;
  /** Called at each key. When the text stops being a number, it is called with what the field held before. */
  onNumber(value: number, typed?: TypedNumber): void;
  /** With it, the field may be empty. */
  onEmpty?(): void;
  /** With it, the field takes an x, which the owner then shows as "×". */
  onCross?(): void;
  /** Told whenever the text is, or is no longer, at fault. */
  onFault?(fault: string | undefined): void;
}

/** The text as typed, such as "1." on the way to "1.5". It lapses when the value changes in any other way. */
interface Draft {
  text: string;
  holds: Held;
  /** What the field held when the typing began. */
  before: Held;
  fault?: string;
  other?: number;
  /** More keys may yet make it right, so the fault is not shown. */
  isUnfinished?: boolean;
}

/** Whatever is on the way to a number becomes one with one of these. */
const ENDINGS = ["1", "99", "000", "%", "t", "d", "h"];

type Held = number | "×" | undefined;

/** The one field for numbers. It never keeps a part of what was typed, and asks where that could mean two things. */
export function NumberInput(props: Props): VNode {
  const { label, value, shown, min = 0, max = 1e12, excess, isWhole, isMoney, notesIn, ...others } = props;
  const { onNumber, onEmpty, onCross, onFault, ...attributes } = others;
  const id = useId();
  const held: Held = shown === "×" ? shown : value;
  const [latest, setLatest] = useState<Draft>();
  // An emptied field may stand for 0.
  const draft = latest && (latest.holds ?? 0) === (held ?? 0) ? latest : undefined;
  const setDraft = (next?: Draft): void => {
    setLatest(next);
    if (next?.fault !== latest?.fault) onFault?.(next?.fault);
  };

  const faultOf = (number: number): string | undefined => {
    if (number < min) return `is below ${min}`;
    if (number > max) return excess ?? `is above ${max.toLocaleString("en")}`;
    return isWhole && !Number.isInteger(number) ? "is not a whole number" : undefined;
  };
  const read = (text: string): TypedNumber | { fault: string } => {
    const typed = readNumber(text, isMoney);
    if ("fault" in typed) return typed;
    const [first, other] = [typed.value, typed.other].filter((number) => number !== undefined && !faultOf(number));
    return first === undefined ? { fault: faultOf(typed.value) as string } : { ...typed, value: first, other };
  };
  const hold = (next: Held, typed?: TypedNumber): void => {
    if (next === "×") onCross?.();
    else if (next === undefined) onEmpty?.();
    else onNumber(next, typed);
  };
  const type = (text: string): void => {
    const before = draft ? draft.before : held;
    const typed = read(text);
    const next: Draft = { text, before, holds: before };
    if (!("fault" in typed)) Object.assign(next, { holds: typed.value, other: typed.other });
    else if (onCross && isCross(text)) next.holds = "×";
    else if (onEmpty && !text.trim()) next.holds = undefined;
    else {
      next.fault = typed.fault;
      next.isUnfinished = ENDINGS.some((rest) => !("fault" in read(text + rest)));
    }
    if (!next.fault || next.holds !== held) hold(next.holds, "fault" in typed ? undefined : typed);
    setDraft(next);
  };
  const settle = (next: Held): void => {
    if (next !== held) hold(next);
    setDraft(undefined);
  };
  const leave = (): void => {
    const hasNote = draft && draft.text.trim() !== "" && (draft.fault || draft.other !== undefined);
    setDraft(hasNote ? { ...draft, isUnfinished: false } : undefined);
  };

  const plain = shown ?? String(value ?? "");
  const fault = draft?.isUnfinished ? undefined : draft?.fault;
  const note = draft && (fault || draft.other !== undefined) && (
    <span id={id} class={`number-note ${fault ? "fault" : ""}`} role={notesIn ? undefined : "alert"}>
      {notesIn && `${label}: `}“{draft.text}”{" "}
      {fault ? (
        `${fault}.${plain && ` Until then it counts as ${plain}.`}`
      ) : (
        <>
          can be read in two ways, and counts as {held}. Which is it?{" "}
          {[held, draft.other].map((number) => (
            <button key={number} type="button" class="offer" onClick={() => settle(number)}>
              {number}
            </button>
          ))}
        </>
      )}
    </span>
  );
  const notes = note && notesIn && document.getElementById(notesIn);
  return (
    <>
      <input
        class="number-field"
        {...attributes}
        {...(note && { "aria-describedby": id })}
        aria-label={label}
        aria-invalid={!!fault}
        data-doubt={draft?.other !== undefined || undefined}
        // A phone's pad of digits has no minus and no stroke.
        inputMode={isWhole ? "numeric" : min === 0 ? "decimal" : undefined}
        autocomplete="off"
        value={draft?.text ?? plain}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onInput={({ currentTarget }) => type(currentTarget.value)}
        onKeyDown={({ key }) => key === "Escape" && draft && settle(draft.before)}
        onBlur={leave}
      />
      {notes ? createPortal(note, notes) : note}
    </>
  );
}
