import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { EXAMPLES } from "../examples.js";
import { desk } from "../work/desk.js";
import { openExample, openSaved } from "../work/opening.js";
import { eraseTable, type Label, readShelf, shelf } from "../work/shelf.js";
import { Dialog } from "./dialog.js";
import { IconButton } from "./icon.js";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function Shelf(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const doomed = useSignal("");
  const show = (): void => {
    doomed.value = "";
    dialog.current?.showModal();
    // Another tab may have added some. If storage is blocked, the list stays empty.
    readShelf().catch(() => {});
  };
  const choose = (label: Label): void => {
    dialog.current?.close();
    openSaved(label);
  };
  const erase = (id: string): void => {
    if (desk.value.origin.label?.id === id) openExample(EXAMPLES[0]);
    eraseTable(id);
  };
  return (
    <>
      <button type="button" class="quiet" onClick={show}>
        Your tables {shelf.value.length > 0 && <span class="count">{shelf.value.length}</span>}
      </button>
      <Dialog handle={dialog} title="Your tables">
        <p>Every table that you open or edit is kept here, in this browser only.</p>
        <ul class="shelf">
          {shelf.value.map((label) => (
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
