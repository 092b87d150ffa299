// The table's names as a list to type or paste into.

import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { roomLimits } from "../../../worker/room/contract.js";
import { amount, capitalised } from "../../wording.js";
import { isOwn, JOBS, withJob } from "../../work/jobs.js";
import { edit } from "../../work/open-table.js";
import { type Renaming, renameInRules, unchanged } from "../../work/rule-edits.js";
import { renameAgent, renameItem } from "../../work/table-edits.js";
import { isEmpty, type Work } from "../../work/work.js";

type Side = "agents" | "items";

/** It holds while the table has the names that it led to. */
interface Typing {
  text: string;
  /** The table before it, so that a name which is deleted and typed again keeps its numbers and its rules. */
  before: Work;
  after: Work;
  fault?: string;
}

export function Names({ work, side }: { work: Work; side: Side }): VNode {
  const id = useId();
  const [latest, setLatest] = useState<Typing>();
  const typing = latest?.after[side] === work[side] ? latest : undefined;
  const many = JOBS[work.job][side === "agents" ? "agent" : "item"][1];
  const type = (text: string): void => {
    const before = typing?.after.rows === work.rows && typing.after.rules === work.rules ? typing.before : work;
    const names = namesIn(text);
    const fault = faultOf(names, roomLimits[side], many);
    const after = fault ? work : withNames(before, side, names);
    setLatest({ text, before, after, fault });
    if (!fault) edit(({ cash, currency, seed }) => ({ ...after, cash, currency, seed }), `names of ${side}`);
  };
  return (
    <div>
      <label class="field">
        {capitalised(many)}, one on each line
        <textarea
          rows={5}
          wrap="off"
          spellcheck={false}
          aria-invalid={!!typing?.fault}
          aria-describedby={id}
          value={typing?.text ?? work[side].join("\n")}
          onInput={({ currentTarget }) => type(currentTarget.value)}
        />
      </label>
      <small class="fault" id={id} role="status">
        {typing?.fault}
      </small>
    </div>
  );
}

/** A row from a spreadsheet has tabs. Commas part names only on a single line, since "Ng, Ada" is one name in a list. */
function namesIn(text: string): string[] {
  const lines = text.trim().split(/[\r\n]+/);
  const names = lines.length > 1 ? lines : lines[0].split(text.includes("\t") ? "\t" : /[,;]/);
  return names.map((name) => name.trim().replace(/\s*\t\s*/g, " ")).filter(Boolean);
}

function faultOf(names: string[], most: number, many: string): string | undefined {
  if (names.length === 0) return `Name the ${many}.`;
  if (names.length > most)
    return `A room takes at most ${amount(most)} ${many}, and these are ${amount(names.length)}.`;
  const twice = names.find((name, at) => names.indexOf(name) < at);
  return twice && `“${twice}” is there twice. Tell them apart, say by an initial.`;
}

function withNames(work: Work, side: Side, names: string[]): Work {
  const changed = [...names.keys()].filter((at) => names[at] !== work[side][at]);
  if (names.length === work[side].length && changed.length === 1)
    return (side === "agents" ? renameAgent : renameItem)(work, changed[0], names[changed[0]]);
  const places = names.map((name) => work[side].indexOf(name));
  const ifListed: Renaming = (name) => (names.includes(name) ? name : undefined);
  const renamings = side === "agents" ? ([ifListed, unchanged] as const) : ([unchanged, ifListed] as const);
  return withLimitsRefitted({
    ...work,
    [side]: names,
    rows:
      side === "agents"
        ? places.map((at) => work.rows[at] ?? new Float64Array(work.items.length))
        : work.rows.map((row) => Float64Array.from(places, (at) => row[at] ?? 0)),
    rules: renameInRules(work.rules, ...renamings),
    order: side === "agents" ? work.order : undefined,
  });
}

/** The limits that the job set follow from the numbers of people and items. */
function withLimitsRefitted(work: Work): Work {
  const refitted = withJob(work, work.job);
  let { rules, preset } = work;
  for (const rule of ["loads", "seats"] as const) {
    if (!preset || isOwn(work, rule, rules[rule]) || (isEmpty(rules[rule]) && preset[rule])) continue;
    rules = { ...rules, [rule]: refitted.rules[rule] };
    preset = { ...preset, [rule]: refitted.preset?.[rule] };
  }
  return { ...work, rules, preset };
}
