import type { VNode } from "preact";
import { IconButton } from "../controls/icon.js";
import { EXAMPLES } from "../examples.js";
import { shapeOf } from "../wording.js";
import { edit, openTable, redo, saving, undo } from "../work/open-table.js";
import { NameField } from "./fields.js";
import { Grid } from "./grid.js";
import { RuleTabs } from "./rule-tabs.js";

const SAVING = {
  untouched: "",
  saving: "Saving…",
  saved: "Saved in this browser",
  failed: "Not saved: this browser’s storage is full or blocked. Download the table to keep it.",
};

export function Editor(): VNode {
  const { work, origin, past, future } = openTable.value;
  const story = EXAMPLES.find(({ key }) => key === origin.example)?.story;
  return (
    <section class="card editor" aria-labelledby="editor-title">
      <h2 class="eyebrow" id="editor-title">
        Who wants what
      </h2>
      <div class="heading">
        <NameField
          class="title"
          label="Title"
          name={work.title}
          onName={(title) => edit((now) => ({ ...now, title }))}
        />
        <IconButton name="undo" label="Undo" idle={past.length === 0} onClick={undo} />
        <IconButton name="redo" label="Redo" idle={future.length === 0} onClick={redo} />
      </div>
      <p class={`story ${saving.value}`}>
        {story ?? `${shapeOf(work.agents.length, work.items.length)} · ${SAVING[saving.value]}`}
      </p>
      <Grid />
      <RuleTabs />
    </section>
  );
}
