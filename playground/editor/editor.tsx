import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { IconButton } from "../controls/icon.js";
import { blankFor, EXAMPLES } from "../examples.js";
import { counted } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { openTable, redo, relabel, saving, undo } from "../work/open-table.js";
import { NameField } from "./fields.js";
import { Grid } from "./grid.js";
import { MainRules } from "./main-rules.js";
import { MeaningSwitch } from "./meaning-switch.js";
import { Draw } from "./method.js";
import { firstTabOf, RuleTabs, type TabKey } from "./rule-tabs.js";

const SAVING = {
  untouched: "",
  saving: "Saving…",
  saved: "Saved in this browser",
  failed: "Not saved: this browser’s storage is full or blocked. Download the table to keep it.",
};

export function Editor(): VNode {
  const { work, origin, past, future } = openTable.value;
  const story = (origin.example === "blank" ? blankFor(work.job) : EXAMPLES.find(({ key }) => key === origin.example))
    ?.story;
  const { agent, item } = JOBS[work.job];
  const choice = useSignal<{ tab?: TabKey; origin?: object }>({});
  // The tab stays open while its rule is edited away.
  if (choice.peek().origin !== origin) choice.value = { tab: firstTabOf(work), origin };
  const { tab } = choice.value;
  return (
    <section class="card editor" aria-label="Who wants what">
      <div class="heading">
        <NameField class="title" label="Title" name={work.title} onName={(title) => relabel({ title })} />
        <IconButton name="undo" label="Undo" idle={past.length === 0} onClick={undo} />
        <IconButton name="redo" label="Redo" idle={future.length === 0} onClick={redo} />
      </div>
      <p class={`story ${saving.value}`}>
        {story ??
          `${counted(work.agents.length, ...agent)}, ${counted(work.items.length, ...item)} · ${SAVING[saving.value]}`}
      </p>
      <MeaningSwitch work={work} />
      <MainRules work={work} />
      <Grid key={origin} tab={tab} />
      <RuleTabs work={work} shown={tab} onShow={(next) => (choice.value = { tab: next, origin })} />
      {(work.job === "projects" || work.method === "lottery" || tab === "method") && <Draw work={work} />}
    </section>
  );
}
