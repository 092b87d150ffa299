import type { ComponentProps, VNode } from "preact";
import { useState } from "preact/hooks";
import { amount } from "../wording.js";
import { IconButton } from "./icon.js";

/** How many more each press shows. */
const MORE = 100;

interface ChipsProps {
  names: string[];
  /** How many to show until more are asked for. */
  most?: number;
  from?: string;
  styleOf?(name: string): Record<string, number>;
  /** A few words after a name, such as its rank. */
  noteOf?(name: string): string | undefined;
  onRemove?(name: string): void;
  /** Makes each chip a button with these properties. */
  buttonOf?(name: string): ComponentProps<"button">;
}

export function Chips({ names, most = 30, from, styleOf, noteOf, onRemove, buttonOf }: ChipsProps): VNode {
  const [shown, setShown] = useState(most);
  const Chip = (buttonOf ? "button" : "span") as "button";
  return (
    <>
      {names.slice(0, shown).map((name) => (
        <Chip key={name} class="chip" style={styleOf?.(name)} {...buttonOf?.(name)}>
          <span>{name}</span> {noteOf?.(name) && <small>{noteOf(name)}</small>}
          {onRemove && <IconButton name="cross" label={`Remove ${name} from ${from}`} onClick={() => onRemove(name)} />}
        </Chip>
      ))}
      {names.length > shown && (
        <button type="button" class="quiet" onClick={() => setShown(shown + MORE)}>
          {amount(names.length - shown)} more
        </button>
      )}
    </>
  );
}
