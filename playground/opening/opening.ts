// Every way in which a table is opened. One that cannot be read leaves the open table as it was.

import { computed, signal } from "@preact/signals";
import type { ParseOptions } from "envy-graph";
import { Background, Stopped } from "../background/background.js";
import type { Reading, Source } from "../background/read.js";
import { blankFor, EXAMPLES, type Example, exampleOf } from "../examples.js";
import { messageOf } from "../wording.js";
import { isOwn, withJob } from "../work/jobs.js";
import { edit, lastOpen, type OpenTable, open, openTable, saving } from "../work/open-table.js";
import { withRules } from "../work/rule-edits.js";
import { type Label, readLabels, readTable } from "../work/saved-tables.js";
import type { JobKey, Preset, Work } from "../work/work.js";

export const LINK_PREFIX = "#table=";

/** What the page has to say about the last attempt. */
export interface News extends Partial<Omit<Reading, "work">> {
  state: "reading" | "opened" | "failed";
  headline: string;
  /** Kept so that it can be read again with other options. */
  source?: Source;
  /** What was open before, if it was the user's own. */
  before?: OpenTable;
}

export const news = signal<News | undefined>(undefined);

const reader = new Background();

/** The table that each source became. */
const opened = new WeakMap<Blob, OpenTable["origin"]>();

/** Whether choosing a job applies it to the open table, instead of opening that job's example. */
export const awaitsJob = computed(() => {
  const { work, origin } = openTable.value;
  const data = news.value?.source?.data;
  return !origin.example && (work.job === "other" || (data !== undefined && opened.get(data) === origin));
});

export async function openAtStart(): Promise<void> {
  const last = lastOpen();
  const labels = await readLabels().catch((): Label[] => []);
  const isExample = EXAMPLES.some(({ key }) => key === last);
  const label = isExample ? undefined : (labels.find(({ id }) => id === last) ?? labels[0]);
  if (label) await openSaved(label);
  if (!openTable.value) {
    const example = EXAMPLES.find(({ key }) => key === last) ?? EXAMPLES[0];
    open(example.work, { example: example.key });
  }
  await openLink();
}

export function chooseJob(job: JobKey): void {
  if (awaitsJob.value) edit((now) => withJob(now, job));
  else openExample(exampleOf(job));
  openTable.value.origin.lendsJob = true;
}

export function openBlank(): void {
  const { work, origin } = openTable.value;
  openExample(blankFor(origin.lendsJob ? work.job : "other"), origin.lendsJob);
}

export function openExample({ key, work }: Example, lendsJob = false): void {
  const before = saving.value === "failed" ? openTable.value : undefined;
  dismiss();
  open(work, { example: key, lendsJob });
  if (before) news.value = { state: "opened", headline: "Your own table could not be saved.", before };
}

export function openSaved(label: Label): Promise<void> {
  return attempt(`“${label.title}”`, undefined, async () => {
    open(await reader.run("readSaved", await readTable(label.id), "storage"), { label });
    return undefined;
  });
}

export async function openLink(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!hash.startsWith(LINK_PREFIX)) return;
  await attempt("the link", undefined, async () => {
    const shared = await reader.run("readLink", hash.slice(LINK_PREFIX.length));
    const before = ownTable();
    open(shared);
    // Otherwise a reload would open the link again, in place of the edits made since.
    history.replaceState(null, "", pathname + search);
    return { state: "opened", headline: `Opened “${shared.title}” from a link.`, before };
  });
}

export function openText(text: string): Promise<void> {
  return openSource({ title: "Pasted table", data: new Blob([text]), options: {} });
}

export function openFile(file: File): Promise<void> {
  return openSource({ title: file.name, data: file, options: {} });
}

/** Names and scores add to those given before, unless they `replace` them. */
export function readAgain(source: Source, change: ParseOptions, mode: "add" | "replace" = "add"): Promise<void> {
  const { leaveOut = [], keep = [], scores } = mode === "add" ? source.options : {};
  const options = { ...source.options, ...change };
  if (change.leaveOut) options.leaveOut = [...new Set([...leaveOut, ...change.leaveOut])];
  if (change.keep) options.keep = [...new Set([...keep, ...change.keep])];
  if (change.scores) options.scores = { ...scores, ...change.scores };
  return openSource({ ...source, options });
}

function openSource(source: Source): Promise<void> {
  const earlier = news.value;
  // Reading the same source in another way corrects the table, rather than saving one more.
  const corrects = earlier?.source?.data === source.data && opened.get(source.data) === openTable.value.origin;
  const { work: current, origin } = openTable.value;
  const job = (corrects || origin.lendsJob) && current.job !== "other" ? current.job : undefined;
  const what = `“${source.title}”`;
  return attempt(what, source, async () => {
    const { work, ...told } = await reader.run("readSource", { ...source, job });
    if (!work) return { ...failure(what), ...told, source };
    const before = corrects ? earlier.before : ownTable();
    if (corrects) edit((now) => withSettingsOf(now, work));
    else open(work, { lendsJob: origin.lendsJob });
    opened.set(source.data, openTable.value.origin);
    return { state: "opened", headline: `Opened ${what}.`, ...told, source, before };
  });
}

/** Also stops a reading that is under way. */
export function dismiss(): void {
  reader.stop();
  news.value = undefined;
}

/** What the user set for everybody outlasts another reading. Rules that name people or items cannot: the names may change. */
function withSettingsOf(earlier: Work, read: Work): Work {
  const own = <Field extends keyof Preset, T>(field: Field, before: T, now: T): T =>
    isOwn(earlier, field, before) ? before : now;
  const [loads, seats] = (["loads", "seats"] as const).map((rule) => own(rule, earlier.rules[rule], read.rules[rule]));
  return {
    ...withRules(read, { loads, seats }),
    cash: earlier.cash ?? read.cash,
    currency: earlier.currency ?? read.currency,
    goal: own("goal", earlier.goal, read.goal),
  };
}

function ownTable(): OpenTable | undefined {
  return openTable.value.origin.example ? undefined : openTable.value;
}

async function attempt(what: string, source: Source | undefined, read: () => Promise<News | undefined>): Promise<void> {
  reader.stop();
  news.value = { state: "reading", headline: `Reading ${what}…`, source };
  try {
    news.value = await read();
  } catch (error) {
    if (error instanceof Stopped) return;
    news.value = { ...failure(what), notices: [messageOf(error)], source };
  }
}

function failure(what: string): News {
  return { state: "failed", headline: `Could not open ${what}. Nothing was changed.` };
}
