import type { ComponentChildren, Ref, VNode } from "preact";
import { IconButton } from "./icon.js";

interface Props {
  handle: Ref<HTMLDialogElement>;
  title: string;
  children: ComponentChildren;
}

export function Dialog({ handle, title, children }: Props): VNode {
  return (
    <dialog ref={handle} aria-label={title}>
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
