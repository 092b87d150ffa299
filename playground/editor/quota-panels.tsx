import type { VNode } from "preact";
import { Chips } from "../controls/chips.js";
import { IconButton } from "../controls/icon.js";
import { NumberInput } from "../controls/number-input.js";
import { quotaSentence } from "../rule-words.js";
import { withArticle } from "../wording.js";
import { JOBS } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { quotasOf, withMembers } from "../work/quotas.js";
import { freshName, renameEntry, withRules } from "../work/rule-edits.js";
import { type NamedQuota, type Work, withEntry } from "../work/work.js";
import { NameField, Picker } from "./fields.js";
import { Lines, without } from "./rule-panels.js";

interface Kind {
  /** What a new one is called, before its number. */
  title: string;
  start: string;
  use(agent: string[], item: string[]): string;
  quotaFor(first: string, work: Work): NamedQuota;
}

const KINDS = {
  apart: {
    title: "Apart",
    start: "Keep somebody apart",
    use: (agent, item) => `No two ${agent[1]} on a line get the same ${item[0]}.`,
    quotaFor: (first) => ({ agents: [first], per: "item", max: 1 }),
  },
  together: {
    title: "Together",
    start: "Keep somebody together",
    use: (agent, item) => `The ${agent[1]} on a line get the same ${item[0]}.`,
    quotaFor: (first) => ({ agents: [first], per: "item", min: 1, orNone: true }),
  },
  supervisor: {
    title: "Supervisor",
    start: "Add a supervisor of",
    use: (agent, item) => `Somebody who runs several ${item[1]} can take only so many ${agent[1]} in all.`,
    quotaFor: (first, { rules }) => ({ items: [first], max: rules.seats.max ?? 1 }),
  },
  seniors: {
    title: "Seniors",
    start: "Name a senior",
    use: (agent, item) => `Name enough senior ${agent[1]} to cover every ${item[0]}.`,
    quotaFor: (first) => ({ agents: [first], per: "item", min: 1 }),
  },
} satisfies Record<string, Kind>;

function setQuota(name: string, quota?: NamedQuota, gesture?: string): void {
  edit((now) => withRules(now, { quotas: withEntry(now.rules.quotas, name, quota) }), gesture);
}

export function QuotaPanel({ work, kind }: { work: Work; kind: keyof typeof KINDS }): VNode {
  const { title, start, use, quotaFor }: Kind = KINDS[kind];
  const job = JOBS[work.job];
  const side = kind === "supervisor" ? "items" : "agents";
  const noun = job[kind === "supervisor" ? "item" : "agent"][0];
  const quotas = quotasOf(work, kind);
  const taken = Object.keys(work.rules.quotas);

  const line = (name: string, quota: NamedQuota): VNode => {
    const members = quota[side] ?? [];
    const setMembers = (next: string[]): void => setQuota(name, withMembers(quota, { [side]: next }));
    const count = (end: "min" | "max", label: string): VNode => (
      <NumberInput
        label={label}
        value={quota[end]}
        min={end === "min" ? 1 : 0}
        isWhole
        onNumber={(next) => setQuota(name, { ...quota, [end]: next }, `quota ${name}`)}
      />
    );
    return (
      <>
        <NameField
          label={`Name of ${name}`}
          name={name}
          taken={taken}
          onName={(next) => edit((now) => withRules(now, { quotas: renameEntry(now.rules.quotas, name, next) }))}
        />
        {kind === "supervisor" && <>takes at most {count("max", `Most ${job.agent[1]} for ${name}`)} over</>}
        {kind === "seniors" && (
          <>
            each {job.item[0]} needs {count("min", `Fewest of ${name}`)} of
          </>
        )}
        <Chips names={members} from={name} onRemove={(member) => setMembers(without(members, [member]))} />
        <Picker
          label={`Add ${withArticle(noun)} to ${name}`}
          prompt={kind === "apart" ? "From…" : kind === "together" ? "With…" : "And…"}
          names={without(work[side], members)}
          onPick={(member) => setMembers([...members, member])}
        />
        <IconButton name="cross" label={`Remove ${name}`} onClick={() => setQuota(name)} />
      </>
    );
  };
  return (
    <>
      <p>{use(job.agent, job.item)}</p>
      <Lines of={quotas}>{line}</Lines>
      {!(kind === "seniors" && Object.keys(quotas).length > 0) && (
        <Picker
          label={start}
          prompt={`${start}…`}
          names={work[side]}
          onPick={(first) => setQuota(freshName(title, Object.keys(quotas), taken), quotaFor(first, work))}
        />
      )}
    </>
  );
}

/** Those from a file that the page has no form for. */
export function OtherQuotasPanel({ work }: { work: Work }): VNode {
  return (
    <Lines of={quotasOf(work, "other")}>
      {(name, quota) => (
        <>
          {quotaSentence(name, quota, JOBS[work.job]) || name}
          <IconButton name="cross" label={`Remove ${name}`} onClick={() => setQuota(name)} />
        </>
      )}
    </Lines>
  );
}
