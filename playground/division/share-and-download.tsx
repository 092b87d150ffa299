import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { Background } from "../background/background.js";
import type { Division } from "../background/divide.js";
import type { Download } from "../background/download.js";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { saveFile } from "../controls/save-file.js";
import { LINK_PREFIX } from "../opening/opening.js";
import { messageOf } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { openTable, relabel, work } from "../work/open-table.js";
import { pack } from "../work/packed-work.js";
import type { Work } from "../work/work.js";
import { handsOutReasons } from "./sheet.js";
import { summaryText } from "./summary.js";

function downloadsFor({ job, agents, items, kept }: Work): [kind: Download, name: string, use: string][] {
  const { agent, item } = JOBS[job];
  const hasAddresses = [agents, items].some((names) => names.every((name) => name.includes("@")));
  const downloads: ReturnType<typeof downloadsFor> = [
    ["changes.csv", "Changes as CSV", "Only what differs from the kept division"],
    ["hotcrp-changes.csv", "Changes for HotCRP", "Clears the reviews that are withdrawn, and adds the new"],
    ["division.csv", `CSV by ${agent[0]}`, `What each ${agent[0]} gets, for a spreadsheet`],
    ["by-item.csv", `CSV by ${item[0]}`, `Who gets each ${item[0]}, for a spreadsheet`],
    ["hotcrp.csv", "CSV for HotCRP", "For its bulk update of assignments"],
    ["division.json", "Division as JSON", "The whole result, with every check"],
    ["table.json", "Table and rules", "JSON that this page and the command can open"],
    ["envy.dot", "Graph for Graphviz", "Who envies whom, as DOT"],
    ["envy.mmd", "Graph for Mermaid", "The same, for Markdown documents"],
  ];
  return downloads.filter(
    ([kind]) => (hasAddresses || !kind.startsWith("hotcrp")) && (kept || !kind.endsWith("changes.csv")),
  );
}

const writer = new Background();

export function ShareAndDownload({ canDivide }: { canDivide: boolean }): VNode {
  return (
    <>
      <Share />
      <Downloads canDivide={canDivide} />
    </>
  );
}

function Share(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const state = useSignal<{ link?: string; fault?: string }>({});
  const share = async (): Promise<void> => {
    state.value = {};
    dialog.current?.showModal();
    try {
      state.value = {
        link: new URL(LINK_PREFIX + (await writer.run("writeLink", await pack(work.value))), location.href).href,
      };
    } catch (error) {
      state.value = { fault: messageOf(error) };
    }
  };
  const { link, fault } = state.value;
  return (
    <>
      <button type="button" class="quiet" onClick={share}>
        <Icon name="link" /> Share
      </button>
      <Dialog handle={dialog} title="Share this table">
        <p>The table is inside the link, so the server never sees it. Whoever has the link sees everybody’s values.</p>
        {link && (
          <div class="row link">
            <input aria-label="Link" readOnly value={link} onFocus={({ currentTarget }) => currentTarget.select()} />
            <Copy text={link} />
          </div>
        )}
        <div role="alert">{fault && <p class="fault">{fault}</p>}</div>
      </Dialog>
    </>
  );
}

export function HandOut({ work, division }: { work: Work; division: Division }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  // A new title is shown before the table has been divided again.
  const { title } = openTable.value.work;
  const hasReasons = handsOutReasons.value;
  const text = useMemo(
    () => (isOpen ? summaryText({ ...work, title }, division, hasReasons) : ""),
    [isOpen, division, hasReasons, title],
  );
  const show = (): void => {
    setOpen(true);
    dialog.current?.showModal();
  };
  return (
    <>
      <button type="button" onClick={show}>
        <Icon name="print" /> Hand it out
      </button>
      <Dialog handle={dialog} title="Hand it out" onClose={() => setOpen(false)}>
        <p>Print a summary with room to sign, or copy it into a message.</p>
        <label class="field">
          Heading
          <input value={title} onChange={({ currentTarget: { value } }) => relabel({ title: value.trim() || title })} />
        </label>
        <textarea aria-label="Summary" rows={10} readOnly value={text} />
        <div class="row">
          <button type="button" class="primary" onClick={() => print()}>
            <Icon name="print" /> Print
          </button>
          <Copy text={text} />
          <label>
            <input type="checkbox" checked={hasReasons} onChange={() => (handsOutReasons.value = !hasReasons)} /> With
            rules and reasons
          </label>
        </div>
      </Dialog>
    </>
  );
}

function Copy({ text }: { text: string }): VNode {
  const [last, setLast] = useState<{ text: string; label: string }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, label: "Copied" });
    } catch {
      setLast({ text, label: "Not copied: select the text yourself" });
    }
  };
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {last?.text === text ? last.label : "Copy"}
    </button>
  );
}

function Downloads({ canDivide }: { canDivide: boolean }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const fault = useSignal("");
  const download = async (kind: Download): Promise<void> => {
    try {
      saveFile(work.value.title, kind, await writer.run("download", await pack(work.value), kind));
      fault.value = "";
      dialog.current?.close();
    } catch (error) {
      fault.value = messageOf(error);
    }
  };
  return (
    <>
      <button type="button" class="quiet" onClick={() => dialog.current?.showModal()}>
        <Icon name="download" /> Download
      </button>
      <Dialog handle={dialog} title="Download">
        <ul class="menu">
          {downloadsFor(work.value).map(([kind, name, use]) => (
            <li key={kind}>
              <button
                type="button"
                class="quiet"
                disabled={!canDivide && kind !== "table.json"}
                onClick={() => download(kind)}
              >
                <b>{name}</b>
                <small>{use}</small>
              </button>
            </li>
          ))}
        </ul>
        <div role="alert">{fault.value && <p class="fault">{fault}</p>}</div>
      </Dialog>
    </>
  );
}
