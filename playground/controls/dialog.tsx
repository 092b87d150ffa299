import type { ComponentChildren, Ref, VNode } from "preact";
import { IconButton } from "./icon.js";

interface Props {
  handle: Ref<HTMLDialogElement>;
  title: string;
  children: ComponentChildren;
  onClose?(): void;
}

/** The browser's Back closes it. */
export function Dialog({ handle, title, children, onClose }: Props): VNode {
  return (
    <dialog ref={handle} aria-label={title} onFocusIn={addEntry} onClose={onClose}>
      <div class="heading">
        <h2>{title}</h2>
        <IconButton
          name="cross"
          label="Close"
          onClick={({ currentTarget }) => currentTarget.closest("dialog")?.close()}
        />
      </div>
      {children}
    </dialog>
  );
}

// All dialogs share one entry in the history. Closing one leaves the entry there, since going back takes a while and
// would cancel a navigation that follows. So a Back that finds no dialog to close is passed on.
let isOnEntry = history.state === "dialog";

function addEntry(): void {
  if (history.state === "dialog") return;
  history.replaceState("under a dialog", "");
  history.pushState("dialog", "");
  isOnEntry = true;
}

addEventListener("popstate", ({ state }) => {
  const isBack = isOnEntry && state === "under a dialog";
  isOnEntry = state === "dialog";
  const open = document.querySelectorAll<HTMLDialogElement>("dialog[open]");
  for (const dialog of open) dialog.close();
  if (isBack && open.length === 0) history.back();
});
