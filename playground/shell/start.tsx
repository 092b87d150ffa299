import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Dialog } from "../controls/dialog.js";
import { FileButton } from "../controls/file-button.js";
import { Icon } from "../controls/icon.js";
import { EXAMPLES, type Example } from "../examples.js";
import { awaitsJob, chooseJob, openBlank, openExample, openFiles, openText } from "../opening/opening.js";
import { Collect } from "../room/new/collect.js";
import { JOBS } from "../work/jobs.js";
import { openTable } from "../work/open-table.js";
import type { JobKey } from "../work/work.js";

export function Start(): VNode {
  return (
    <section class="start" aria-label="Start">
      <div>
        <h1>Divide things fairly, and see why it’s fair.</h1>
        <p class="lede">Choose a job, then bring your own table or change the example.</p>
      </div>
      <div class="row">
        <FileButton class="primary" multiple onFiles={openFiles}>
          <Icon name="open" /> Open a file
        </FileButton>
        <PasteButton />
        <button type="button" onClick={openBlank}>
          <Icon name="plus" /> Start blank
        </button>
        <Collect work={openTable.value.work} />
      </div>
      <Jobs />
    </section>
  );
}

function Jobs(): VNode {
  const { work } = openTable.value;
  const jobs = (Object.keys(JOBS) as JobKey[]).filter((job) => job !== "other");
  return (
    <nav class="jobs" aria-label="Jobs">
      {awaitsJob.value && (
        <p>
          {work.job === "other"
            ? `What is “${work.title}” for? One click sets the usual rules.`
            : "The usual rules are set. You can change them above the table."}
        </p>
      )}
      {jobs.map((job) => (
        <button key={job} type="button" aria-pressed={work.job === job} onClick={() => chooseJob(job)}>
          <Icon name={job} />
          <span>
            <b>{JOBS[job].name}</b> <small>{JOBS[job].summary}</small>
          </span>
        </button>
      ))}
    </nav>
  );
}

export function Examples(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const show = (example: Example): void => {
    dialog.current?.close();
    openExample(example);
  };
  return (
    <>
      <button type="button" class="quiet" onClick={() => dialog.current?.showModal()}>
        Examples
      </button>
      <Dialog handle={dialog} title="Examples">
        <ul class="menu">
          {EXAMPLES.filter(({ key }) => key !== "blank").map((example) => (
            <li key={example.key}>
              <button type="button" class="quiet" onClick={() => show(example)}>
                <b>{example.work.title}</b>
                <small>{example.story.split(". ")[0].replace(/\.$/, "")}</small>
              </button>
            </li>
          ))}
        </ul>
      </Dialog>
    </>
  );
}

function PasteButton(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const text = useRef<HTMLTextAreaElement>(null);
  const divide = (): void => {
    dialog.current?.close();
    openText(text.current?.value ?? "");
  };
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        <Icon name="paste" /> Paste a table
      </button>
      <Dialog handle={dialog} title="Paste a table">
        <p>
          Copy the cells from a spreadsheet, names included: a row for each person and a column for each item, or a
          form’s answers as they are.
        </p>
        <textarea
          ref={text}
          aria-label="Cells"
          rows={8}
          wrap="off"
          autofocus
          spellcheck={false}
          placeholder={"Name\tPiano\tBoat\nAda\t70\t30\nBen\t45\t55"}
        />
        <button type="button" class="primary" onClick={divide}>
          Divide
        </button>
      </Dialog>
    </>
  );
}
