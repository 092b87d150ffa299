// The small inputs that the table and the rules share.

import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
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
  /** Shown on pointing at it, in place of the name. */
  hint?: string;
  taken?: string[];
  /** Row and column, in the table. */
  place?: string;
  /** Whether a long name takes several lines, as a column's heading should. */
  wraps?: boolean;
  onName(name: string): void;
}

/** Takes a name when it is finished, since half a name may equal somebody else's. */
export function NameField({ class: style = "name", label, name, hint, taken, place, wraps, onName }: NameProps): VNode {
  const [draft, setDraft] = useState<string>();
  const finish = (typed: string): void => {
    const text = typed.trim();
    setDraft(undefined);
    if (text === "" || text === name) return;
    if (taken?.includes(text))
      clash.value = { work: work.value, text: `“${text}” is taken, so “${name}” keeps its name. Choose another.` };
    else onName(text);
  };
  type Typing = { currentTarget: { value: string } };
  const field = {
    class: style,
    "aria-label": label,
    title: hint ?? name,
    "data-place": place,
    value: draft ?? name,
    spellcheck: false,
    onInput: ({ currentTarget }: Typing) => setDraft(currentTarget.value.replaceAll("\n", " ")),
    onChange: ({ currentTarget }: Typing) => finish(currentTarget.value),
    onBlur: () => setDraft(undefined),
  };
  if (!wraps) return <input {...field} />;
  // The style sheet repeats the text unseen, which gives the field its size.
  return (
    <div class="wrapping" data-text={field.value}>
      <textarea {...field} rows={1} />
    </div>
  );
}

interface ChoiceProps<Key extends string> {
  label: string;
  value: Key;
  choices: Partial<Record<Key, string>>;
  onChoose(key: Key): void;
}

export function Choice<Key extends string>({ label, value, choices, onChoose }: ChoiceProps<Key>): VNode {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onChoose(currentTarget.value as Key)}>
      {Object.entries(choices).map(([key, text]) => (
        <option key={key} value={key}>
          {text as string}
        </option>
      ))}
    </select>
  );
}

interface PickerProps {
  label: string;
  /** What it shows until something is picked. */
  prompt: string;
  action?: string;
  names: string[];
  onPick(name: string): void;
}

/** Chooses among the names that match what is typed, where there are too many to list. */
export function Picker({ label, prompt, action = "Add", names, onPick }: PickerProps): VNode {
  const [search, setSearch] = useState("");
  const [chosen, setChosen] = useState("");
  const shown = (search ? names.filter((name) => name.toLowerCase().includes(search.toLowerCase())) : names).slice(
    0,
    LISTED,
  );
  const select = useRef<HTMLSelectElement>(null);
  const pick = (): void => {
    // The button that was pressed is about to go.
    select.current?.focus();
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
      <select
        ref={select}
        aria-label={label}
        value={chosen}
        onChange={({ currentTarget }) => setChosen(currentTarget.value)}
      >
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
          {action}
        </button>
      )}
    </span>
  );
}
