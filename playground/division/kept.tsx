// Keeping a division, and what has changed since.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Background } from "../background/background.js";
import { FileButton } from "../controls/file-button.js";
import { Icon } from "../controls/icon.js";
import { Pager, pageOf } from "../controls/pager.js";
import { counted, messageOf } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { canKeep, keep } from "../work/keeping.js";
import { edit, work as latest } from "../work/open-table.js";
import { pack } from "../work/packed-work.js";
import type { Work } from "../work/work.js";
import { changesIn } from "./changes.js";
import { isStale, outcome } from "./latest-division.js";

const ON_PAGE = 6;

/** One button through all three states, so that it keeps the focus. */
export function KeepButton(): VNode | null {
  const { work, division } = outcome.value ?? {};
  if (!work || !division || !canKeep(work)) return null;
  const { bundles, changes } = division.result;
  const isKept = !!changes && changesIn(work, division.result).length === 0;
  return (
    <button
      type="button"
      class={isKept ? "done" : "primary"}
      aria-disabled={isKept}
      onClick={() => isKept || isStale.value || edit((now) => keep(now, bundles))}
    >
      <Icon name={isKept ? "tick" : "pin"} /> {isKept ? "Kept" : changes ? "Keep the changes" : "Keep this division"}
    </button>
  );
}

const reader = new Background();

/** Takes an earlier download as the kept division. */
export function KeepEarlier(): VNode | null {
  const [fault, setFault] = useState<{ text: string; work: Work }>();
  const read = async (file: File): Promise<void> => {
    const work = latest.value;
    try {
      const division = await reader.run("readDownload", await pack(work), file);
      edit((now) => ({ ...now, kept: { division } }));
    } catch (error) {
      setFault({ text: `Could not keep “${file.name}”. ${messageOf(error)}`, work });
    }
  };
  if (!canKeep(latest.value)) return null;
  return (
    <>
      <FileButton class="quiet earlier" onFiles={([file]) => read(file)}>
        Keep an earlier download…
      </FileButton>
      {fault?.work === latest.value && (
        <p class="fault" role="alert">
          {fault.text}
        </p>
      )}
    </>
  );
}

export function Kept(): VNode | null {
  const [index, setIndex] = useState(0);
  const { work, division } = outcome.value ?? {};
  const changes = useMemo(() => (work && division ? changesIn(work, division.result) : []), [division]);
  if (!work?.kept || !latest.value.kept || !canKeep(work)) return null;
  const { agent } = JOBS[work.job];
  const page = pageOf(index, ON_PAGE, changes.length);
  const others = work.agents.length - changes.filter((change) => work.agents.includes(change.agent)).length;
  const isBroken = division?.verdict.tone === "bad" || division?.result.fairness.complete === false;
  return (
    <section class="card kept" aria-labelledby="kept-title" aria-busy={isStale.value}>
      <div class="heading">
        <h2 class="eyebrow" id="kept-title">
          Since it was kept
        </h2>
        <button type="button" class="quiet" onClick={() => edit((now) => ({ ...now, kept: undefined }))}>
          Divide afresh
        </button>
      </div>
      <div aria-live="polite">
        <ul aria-label="Changes">
          {page.map((at) => (
            <li key={changes[at].agent}>
              <b>{changes[at].agent}</b> {changes[at].what}. <small>{changes[at].why.join(" ")}</small>
            </li>
          ))}
        </ul>
        <p class="aside">
          {changes.length > 0
            ? others > 0 && `Nothing changes for the other ${others === 1 ? agent[0] : counted(others, ...agent)}.`
            : `${division ? "Nobody has moved. " : ""}Any edit now moves as few ${agent[1]} as it can.`}
          {work.cash !== undefined && !work.kept.payments && " The payments are worked out afresh, and may differ."}
        </p>
      </div>
      <Pager noun="changes" page={page} size={ON_PAGE} count={changes.length} onShow={setIndex} />
      {work.kept.isAsMoved && isBroken && (
        <button type="button" class="offer" onClick={() => edit((now) => now)}>
          Repair it with the fewest moves
        </button>
      )}
    </section>
  );
}
