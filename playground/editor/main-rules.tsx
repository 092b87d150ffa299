// The rules that hold for everybody, as sentences whose words can be changed.

import type { Range } from "envy-graph";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { NumberInput } from "../controls/number-input.js";
import { JOBS, type Noun } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { seatsOf, setSeats, withRules } from "../work/rule-edits.js";
import type { Work } from "../work/work.js";
import { Choice } from "./fields.js";
import { AimWords } from "./method.js";
import { MoneyWords } from "./money-words.js";

type Form = "free" | "exactly" | "most" | "least" | "between";

const FORMS: Record<"loads" | "seats", Partial<Record<Form, string>>> = {
  loads: { free: "any number of", exactly: "exactly", most: "at most", least: "at least", between: "between" },
  seats: { free: "one", exactly: "exactly", most: "at most", between: "between" },
};

export function MainRules({ work }: { work: Work }): VNode {
  const { agent, item } = JOBS[work.job];
  const [people, items] = [work.agents.length, work.items.length];
  const { seats, mayNotRun } = seatsOf(work);
  const isPlacing = work.job === "projects" || work.job === "reviewers";
  return (
    <section class="main-rules" aria-label="Rules">
      <p>
        Each {agent[0]} gets{" "}
        <RangeWords
          rule="loads"
          range={work.rules.loads}
          label={`Limit for each ${agent[0]}`}
          noun={item}
          usual={Math.ceil((items * (work.rules.seats.min || 1)) / people)}
        />
        .
      </p>
      <p>
        Each {item[0]} goes to{" "}
        <RangeWords
          rule="seats"
          range={seats}
          label={`Limit for each ${item[0]}`}
          noun={agent}
          usual={Math.max(2, Math.ceil(people / items))}
        />
        {(mayNotRun || (!!seats.min && (work.job === "projects" || work.job === "other"))) && (
          <>
            ,{" "}
            <label>
              <input
                type="checkbox"
                checked={mayNotRun}
                onChange={() => edit((now) => setSeats(now, seats, !mayNotRun))}
              />{" "}
              or may not run
            </label>
          </>
        )}
        .
      </p>
      {((work.meaning !== "rank" && !isPlacing) || work.cash !== undefined) && <MoneyWords work={work} />}
      {isPlacing && <AimWords work={work} />}
    </section>
  );
}

interface RangeProps {
  rule: "loads" | "seats";
  range: Range;
  label: string;
  /** What is counted. */
  noun: Noun;
  /** The number to start from. */
  usual: number;
}

function RangeWords({ rule, range, label, noun, usual }: RangeProps): VNode {
  // "Between 3 and 3" must not turn into "exactly 3" under the fingers of somebody who is typing it.
  const [typedBetween, setTypedBetween] = useState<Range>();
  const form =
    typedBetween && typedBetween.min === range.min && typedBetween.max === range.max ? "between" : formOf(range);
  const { min = 0, max = 0 } = range;
  const set = (next: Range, isBetween: boolean, gesture?: string): void => {
    setTypedBetween(isBetween ? next : undefined);
    edit((now) => (rule === "seats" ? setSeats(now, next) : withRules(now, { loads: next })), gesture);
  };
  const field = (words: string, value: number, least: number, rangeOf: (count: number) => Range): VNode => (
    <NumberInput
      isWhole
      max={9999}
      label={`${words} how many ${noun[1]}`}
      value={value}
      min={least}
      notesIn="grid-notes"
      onNumber={(count) => set(rangeOf(count), form === "between", `${rule} ${words}`)}
    />
  );
  const last = form === "free" ? (rule === "seats" ? 1 : 2) : (range.max ?? min);
  return (
    <>
      <Choice
        label={label}
        value={form}
        choices={FORMS[rule]}
        onChoose={(next) => set(rangeIn(next, range.max ?? range.min ?? usual), next === "between")}
      />{" "}
      {form === "exactly" && field("Exactly", max, 1, (count) => rangeIn(form, count))}
      {form === "most" && field("At most", max, 1, (count) => rangeIn(form, count))}
      {form === "least" && field("At least", min, 1, (count) => rangeIn(form, count))}
      {form === "between" && (
        <>
          {field("At least", min, 0, (count) => ({ min: count, max: Math.max(count, max) }))} and{" "}
          {field("At most", max, Math.max(1, min), (count) => ({ min, max: count }))}
        </>
      )}{" "}
      {noun[last === 1 ? 0 : 1]}
    </>
  );
}

function formOf({ min, max }: Range): Form {
  if (max === undefined) return min ? "least" : "free";
  return min === max ? "exactly" : min ? "between" : "most";
}

function rangeIn(form: Form, count: number): Range {
  const ranges: Record<Form, Range> = {
    free: {},
    exactly: { min: count, max: count },
    most: { max: count },
    least: { min: count },
    between: { min: Math.min(1, count), max: count },
  };
  return ranges[form];
}
