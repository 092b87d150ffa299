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
export interface News extends Partial<Reading> {
  /** A table is "waiting" until its reading is confirmed. */
  state: "reading" | "waiting" | "opened" | "failed";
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
  confirm();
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

/** Of files that come together, the one with most values is the table. Another may list its items or its people. */
export async function openFiles(files: File[]): Promise<void> {
  const earlier = news.value;
  const sources = files.slice(0, 3).map((data) => ({ title: data.name, data, options: {} }));
  if (sources.length === 1 && !(earlier?.source && earlier.work)) return openSource(sources[0]);
  return attempt(`“${sources[0].title}”`, undefined, async () => {
    const all = await Promise.all(sources.map(async (source) => ({ source, ...(await readWithJob(source)) })));
    const size = ({ work }: Reading): number => (work ? work.agents.length * work.items.length : 0);
    const [first, ...others] = all.sort((a, b) => size(b) - size(a));
    // Once a table is confirmed, a file that holds values of its own is the next table.
    const mayJoin = others.length === 0 && earlier && (earlier.state === "waiting" || !first.work);
    const [main, lists] = mayJoin && sideListed(first, earlier.work) ? [earlier, [first]] : [first, others];
    const source = { ...(main.source as Source) };
    const unused: string[] = [];
    for (const list of lists) {
      const side = sideListed(list, main.work);
      if (side) source.options = { ...source.options, [side]: await bytesOf(list.source.data) };
      else
        unused.push(`“${list.source.title}” was not used: its first rows name none of the items or people, or both.`);
    }
    const told = newsOf(source, lists.length > 0 ? await readWithJob(source) : first, earlier);
    return { ...told, notices: [...(told.notices ?? []), ...unused] };
  });
}

/** Sets the table that lists a source's items or people, or takes it away with the roles that were given in it. */
export async function addList(source: Source, side: "items" | "agents", file: File | undefined): Promise<void> {
  const roles = Object.entries(source.options.roles ?? {}).filter(([place]) => !place.startsWith(`${side} `));
  const change = {
    [side]: file && (await bytesOf(file)),
    roles: roles.length > 0 ? Object.fromEntries(roles) : undefined,
  };
  return openSource({ ...source, options: { ...source.options, ...change } });
}

/** Roles and scores add to those given before. */
export function readAgain(source: Source, change: ParseOptions): Promise<void> {
  const options = { ...source.options, ...change };
  if (change.roles) options.roles = { ...source.options.roles, ...change.roles };
  if (change.scores) options.scores = { ...source.options.scores, ...change.scores };
  return openSource({ ...source, options });
}

/** Opens the table that is waiting, if one is. */
export function confirm(): void {
  if (news.value?.state === "waiting") news.value = opening(news.value as Read);
}

type Read = News & { source: Source; work: Work };

function openSource(source: Source): Promise<void> {
  const earlier = news.value;
  return attempt(`“${source.title}”`, source, async () => newsOf(source, await readWithJob(source), earlier));
}

/** Reading the same source in another way corrects the table, rather than saving one more. */
function corrects({ data }: Source): boolean {
  return opened.get(data) === openTable.value.origin;
}

function readWithJob(source: Source): Promise<Reading> {
  const { work, origin } = openTable.value;
  const job = (corrects(source) || origin.lendsJob) && work.job !== "other" ? work.job : undefined;
  return reader.run("readSource", { ...source, job });
}

function newsOf(source: Source, { work, ...told }: Reading, earlier: News | undefined): News {
  const before = corrects(source) ? earlier?.before : undefined;
  if (!work) return { ...failure(`“${source.title}”`), ...told, source, before };
  const read: Read = {
    ...told,
    state: "waiting",
    headline: `Is this how to read “${source.title}”?`,
    source,
    work,
    before,
  };
  // Cells that were just pasted, and of which there is nothing to say, are still before their owner's eyes.
  const isPlain = !(source.data instanceof File) && told.notices.length === 0 && earlier?.source?.data !== source.data;
  return !told.preview || isPlain || corrects(source) ? opening(read) : read;
}

function opening(read: Read): News {
  const { source, work } = read;
  const before = corrects(source) ? read.before : ownTable();
  if (corrects(source)) edit((now) => withSettingsOf(now, work));
  else open(work, { lendsJob: openTable.value.origin.lendsJob });
  opened.set(source.data, openTable.value.origin);
  return { ...read, state: "opened", headline: `Opened “${source.title}”.`, before };
}

/** A list names the items or the people of a table, where a table of values would name both. */
function sideListed({ preview = [] }: Reading, work: Work | undefined): "items" | "agents" | undefined {
  const cells = new Set(
    preview.flatMap(({ rows }) => rows.flatMap((row) => row.cells.map((cell) => String(cell).toLowerCase()))),
  );
  const named = (["items", "agents"] as const).map((side) => ({
    side,
    names: work?.[side].filter((name) => cells.has(name.toLowerCase())) ?? [],
  }));
  // A limit may equal an item's number by chance.
  const byWords = named.filter(({ names }) => names.some((name) => /\D/.test(name)));
  const sides = byWords.length > 0 ? byWords : named.filter(({ names }) => names.length > 0);
  return sides.length === 1 ? sides[0].side : undefined;
}

async function bytesOf(file: Blob): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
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
  // The rows stay in view while a role is changed, and with them the focus.
  const { preview, reading } = (source && news.value?.source?.data === source.data && news.value) || {};
  news.value = { state: "reading", headline: `Reading ${what}…`, source, preview, reading };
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
