import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Dialog } from "../controls/dialog.js";
import { Icon } from "../controls/icon.js";
import { BLANK, EXAMPLES } from "../examples.js";
import { openExample, openFile, openText } from "../opening/opening.js";
import { openTable } from "../work/open-table.js";

export function Start(): VNode {
  return (
    <section class="hero" aria-label="Start">
      <div>
        <h1>Divide things fairly, and see why it’s fair.</h1>
        <p class="lede">Say what each thing is worth to each person. Any envy that remains comes down to one item.</p>
      </div>
      <div class="row">
        <FileButton />
        <PasteButton />
        <button type="button" onClick={() => openExample(BLANK)}>
          <Icon name="plus" /> Start blank
        </button>
      </div>
      <nav class="examples" aria-label="Examples">
        <span>Examples</span>
        {EXAMPLES.filter((example) => example !== BLANK).map((example) => (
          <button
            key={example.key}
            type="button"
            aria-pressed={openTable.value.origin.example === example.key}
            onClick={() => openExample(example)}
          >
            {example.work.title}
          </button>
        ))}
      </nav>
    </section>
  );
}

function FileButton(): VNode {
  const picker = useRef<HTMLInputElement>(null);
  const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const file = currentTarget.files?.[0];
    if (file) openFile(file);
    // So that the same file can be chosen again once it is mended.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" class="primary" onClick={() => picker.current?.click()}>
        <Icon name="open" /> Open a file
      </button>
      <input type="file" hidden ref={picker} onChange={onChange} />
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
        <p>Copy the cells from a spreadsheet, names included: a row for each person, a column for each item.</p>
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
