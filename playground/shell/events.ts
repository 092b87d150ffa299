// What the whole page responds to: a dropped file, a paste, a new link, and the keys for undo.

import { signal } from "@preact/signals";
import { openFiles, openLink, openText } from "../opening/opening.js";
import { redo, saving, undo } from "../work/open-table.js";

export const isDragging = signal(false);

export function listen(): void {
  addEventListener("hashchange", openLink);

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    isDragging.value = true;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) isDragging.value = false;
  });
  addEventListener("drop", (event) => {
    isDragging.value = false;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles([...event.dataTransfer.files]);
  });

  addEventListener("paste", ({ target, clipboardData }) => {
    if (isField(target) || !clipboardData) return;
    // A spreadsheet offers a picture of the cells beside their text, so text comes first.
    const text = clipboardData.getData("text/plain");
    if (text.trim()) openText(text);
    else if (clipboardData.files[0]) openFiles([...clipboardData.files]);
  });

  addEventListener("keydown", (event) => {
    const key = event.ctrlKey || event.metaKey ? event.key.toLowerCase() : "";
    const hasOwnUndo = isField(event.target) && !event.target.matches(".value");
    if ((key !== "z" && key !== "y") || hasOwnUndo) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });

  addEventListener("beforeunload", (event) => {
    if (saving.value === "saving" || saving.value === "failed") event.preventDefault();
  });
}

function isField(target: EventTarget | null): target is HTMLElement {
  return target instanceof HTMLElement && target.matches("input, textarea");
}
