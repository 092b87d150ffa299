// The small inputs that the table and the rules share.

import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { IconButton } from "../controls/icon.js";
import { amount } from "../wording.js";
import { work } from "../work/open-table.js";
import type { Work } from "../work/work.js";

/** Longer lists would take long to draw, and nobody would read them. */
const LISTED = 100;

const clash = signal<{ work: Work; text: string } | undefined>(undefined);

/** Why a name was refused, until the table next changes. */
export const nameFault = computed(() => (clash.value?.work === work.value ? clash.value.text : undefined));

interface NameProps {
  class?: string;
  label: string;
  name: string;
  taken?: string[];
  /** Row and column, in the table. */
  place?: string;
  onName(name: string): void;
}

/** Takes a name when it is finished, since half a name may equal somebody else's. */
export function NameField({ class: style = "name", label, name, taken, place, onName }: NameProps): VNode {
  const [draft, setDraft] = useState<string>();
  const finish = (typed: string): void => {
    const text = typed.trim();
    setDraft(undefined);
    if (text === "" || text === name) return;
    if (taken?.includes(text))
      clash.value = { work: work.value, text: `“${text}” is taken, so “${name}” keeps its name. Choose another.` };
    else onName(text);
  };
  return (
    <input
      class={style}
      aria-label={label}
      title={name}
      data-place={place}
      value={draft ?? name}
      spellcheck={false}
      onInput={({ currentTarget }) => setDraft(currentTarget.value)}
      onChange={({ currentTarget }) => finish(currentTarget.value)}
      onBlur={() => setDraft(undefined)}
    />
  );
}

export function CountField({
  label,
  count,
  onCount,
}: {
  label: string;
  count: number;
  onCount(count: number): void;
}): VNode {
  const [draft, setDraft] = useState<string>();
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    setDraft(currentTarget.value);
    if (currentTarget.validity.valid) onCount(currentTarget.valueAsNumber);
  };
  return (
    <input
      type="number"
      class="count-field"
      aria-label={label}
      required
      min={0}
      max={9999}
      value={draft ?? count}
      onInput={onInput}
      onBlur={() => setDraft(undefined)}
    />
  );
}

interface PickerProps {
  label: string;
  /** What it shows until something is picked. */
  prompt: string;
  names: string[];
  onPick(name: string): void;
}

/** Chooses among the names that match what is typed, where there are too many to list. */
export function Picker({ label, prompt, names, onPick }: PickerProps): VNode {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const shown = (search ? names.filter((name) => name.toLowerCase().includes(search.toLowerCase())) : names).slice(
    0,
    LISTED,
  );
  const pick = (): void => {
    if (shown.includes(chosen)) onPick(chosen);
    setChosen("");
  };
  return (
    <span class="picker">
      {(names.length > LISTED || search) && (
        <input
          type="search"
          size={8}
          aria-label={`${label}: search`}
          placeholder="Search"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
      )}
      <select aria-label={label} value={chosen} onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
        <option value="">{prompt}</option>
        {shown.map((name) => (
          <option key={name} value={name}>
            {name}
          </option>
        ))}
      </select>
      {/* A select changes at every arrow key, so choosing alone must not act. */}
      {chosen !== "" && (
        <button type="button" class="primary" onClick={pick}>
          Add
        </button>
      )}
    </span>
  );
}

interface ChipsProps {
  names: string[];
  /** How many to show until more are asked for. */
  most?: number;
  from?: string;
  onRemove?(name: string): void;
}

export function Chips({ names, most = 30, from, onRemove }: ChipsProps): VNode {
  const [shown, setShown] = useState(most);
  return (
    <>
      {names.slice(0, shown).map((name) => (
        <span key={name} class="chip">
          <span>{name}</span>
          {onRemove && <IconButton name="cross" label={`Remove ${name} from ${from}`} onClick={() => onRemove(name)} />}
        </span>
      ))}
      {names.length > shown && (
        <button type="button" class="quiet" onClick={() => setShown(shown + LISTED)}>
          {amount(names.length - shown)} more
        </button>
      )}
    </>
  );
}
