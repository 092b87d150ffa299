import type { Goal, Method } from "envy-graph";
import type { VNode } from "preact";
import { IconButton } from "../controls/icon.js";
import { JOBS, withJob } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { seedOf, type Work } from "../work/work.js";
import { Choice, NameField } from "./fields.js";

const METHODS: Record<Method, string> = {
  auto: "Searches for the division that is best for everybody, among those that are fair.",
  lottery: "People pick in turn, in the order of the draw.",
  classic: "The textbook procedure: each item in turn goes to somebody whom nobody envies.",
  draft: "People pick in turns first, which also limits how strong any envy can be.",
  market: "One quick pass, in which each item goes to whoever gains most from it, if that is fair.",
  stream: "One quick pass, in which people whom nobody envies pick their favourites.",
};

const GOALS: Record<Goal | "usual", string> = {
  usual: "what suits the table",
  "envy-free": "no envy, or the least possible",
  nash: "a balance of everybody’s values",
  total: "the best total",
  least: "helping the worst off first",
};

/** More items than this are not worth ordering by hand. */
const ORDERED_ITEMS = 24;

/** The choice of method that a teacher or a chair has to make. */
export function AimWords({ work: { job, method, goal } }: { work: Work }): VNode | null {
  if (method !== "auto" && method !== "lottery") return null;
  const aims = { usual: "to suit the most", least: "to help the worst off first" };
  const choose = (aim: string): void =>
    edit((now) => ({ ...now, method: aim === "lottery" ? aim : "auto", goal: aim === "least" ? aim : undefined }));
  return (
    <p>
      {job === "projects" ? "Place them" : "Assign them"}{" "}
      <Choice
        label="How to choose"
        value={method === "lottery" ? method : goal === "least" ? goal : "usual"}
        choices={job === "projects" || method === "lottery" ? { ...aims, lottery: "by lottery" } : aims}
        onChoose={choose}
      />
      .
    </p>
  );
}

export function Draw({ work }: { work: Work }): VNode | null {
  const { method } = work;
  if (method !== "auto" && method !== "lottery") return null;
  const set = (next: string): void => edit((now) => ({ ...now, seed: next }));
  return (
    <p class="row draw">
      {method === "lottery" ? "The order is drawn" : "Ties are drawn"} with the seed
      <NameField label="Seed" name={seedOf(work)} onName={set} />
      <button type="button" class="quiet" onClick={() => set(String(crypto.getRandomValues(new Uint32Array(1))[0]))}>
        Draw anew
      </button>
    </p>
  );
}

export function MethodPanel({ work }: { work: Work }): VNode {
  const order = work.order ?? work.items;
  // The procedures for caps and for groups choose their own order.
  const takesOrder =
    work.method === "classic" && Object.keys({ ...work.rules.categories, ...work.rules.groups }).length === 0;
  const advance = (at: number): void =>
    edit((now) => ({ ...now, order: order.with(at - 1, order[at]).with(at, order[at - 1]) }));
  return (
    <>
      <div class="row">
        <Choice
          label="How to divide"
          value={work.method}
          choices={Object.fromEntries(Object.keys(METHODS).map((method) => [method, method]))}
          onChoose={(method) => edit((now) => ({ ...now, method, order: undefined }))}
        />
        <p>{METHODS[work.method]}</p>
      </div>
      {work.method === "auto" && (
        <div class="row">
          Aim at
          <Choice
            label="Aim"
            value={work.goal ?? "usual"}
            choices={GOALS}
            onChoose={(goal) => edit((now) => ({ ...now, goal: goal === "usual" ? undefined : goal }))}
          />
        </div>
      )}
      <div class="row">
        Use the words and the usual rules of
        <Choice
          label="Job"
          value={work.job}
          choices={Object.fromEntries(Object.entries(JOBS).map(([key, { name }]) => [key, name]))}
          onChoose={(job) => edit((now) => withJob(now, job))}
        />
      </div>
      {(takesOrder || work.order) && order.length <= ORDERED_ITEMS && (
        <div class="row">
          Order of the items
          {order.map((item, at) => (
            <span key={item} class="chip">
              <IconButton name="back" label={`Give ${item} earlier`} idle={at === 0} onClick={() => advance(at)} />
              <span>{item}</span>
            </span>
          ))}
          {work.order && (
            <button type="button" class="quiet" onClick={() => edit((now) => ({ ...now, order: undefined }))}>
              Reset
            </button>
          )}
        </div>
      )}
    </>
  );
}
