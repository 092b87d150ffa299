import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Dialog } from "../controls/dialog.js";
import { IconButton } from "../controls/icon.js";
import { EXAMPLES } from "../examples.js";
import { openTable } from "../work/open-table.js";
import { eraseTable, type Label, readLabels, savedTables } from "../work/saved-tables.js";
import { openExample, openSaved } from "./opening.js";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function YourTables(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const doomed = useSignal("");
  const show = (): void => {
    doomed.value = "";
    dialog.current?.showModal();
    // Another tab may have added some. If storage is blocked, the list stays empty.
    readLabels().catch(() => {});
  };
  const choose = (label: Label): void => {
    dialog.current?.close();
    openSaved(label);
  };
  const erase = (id: string): void => {
    if (openTable.value.origin.label?.id === id) openExample(EXAMPLES[0]);
    eraseTable(id);
  };
  return (
    <>
      <button type="button" class="quiet" onClick={show}>
        Your tables {savedTables.value.length > 0 && <span class="count">{savedTables.value.length}</span>}
      </button>
      <Dialog handle={dialog} title="Your tables">
        <p>Every table that you open or edit is kept here, in this browser only.</p>
        <ul class="menu">
          {savedTables.value.map((label) => (
            <li key={label.id}>
              <button type="button" class="quiet" onClick={() => choose(label)}>
                <b>{label.title}</b>
                <small>
                  {label.shape} · {when.format(label.savedAt)}
                </small>
              </button>
              {doomed.value === label.id ? (
                <button type="button" class="danger" ref={(button) => button?.focus()} onClick={() => erase(label.id)}>
                  Delete for good
                </button>
              ) : (
                <IconButton name="cross" label={`Delete ${label.title}`} onClick={() => (doomed.value = label.id)} />
              )}
            </li>
          ))}
        </ul>
      </Dialog>
    </>
  );
}
