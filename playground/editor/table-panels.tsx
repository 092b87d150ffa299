// The words for rules that are typed into a row or column of the table.

import type { VNode } from "preact";
import { JOBS } from "../work/jobs.js";
import { edit } from "../work/open-table.js";
import { withRules } from "../work/rule-edits.js";
import { isEmpty, type Rules, type Work } from "../work/work.js";

type Props = { work: Work };

function Clear({ work, rules, children }: Props & { rules: (keyof Rules)[]; children: string }): VNode | null {
  if (rules.every((rule) => isEmpty(work.rules[rule]))) return null;
  const none = Object.fromEntries(rules.map((rule) => [rule, {}]));
  return (
    <button type="button" onClick={() => edit((now) => withRules(now, none))}>
      {children}
    </button>
  );
}

export function SharesPanel({ work }: Props): VNode {
  return (
    <>
      <p>
        Type 1/2 or 50% in the table’s Share column, and those left blank split the rest. Or type 2 for somebody who is
        due twice as much as the others.
      </p>
      <Clear work={work} rules={["weights"]}>
        Make the shares equal
      </Clear>
    </>
  );
}

export function LimitsPanel({ work }: Props): VNode {
  return (
    <>
      <p>Type the most that somebody can pay in the table’s column. Leave it blank for no limit.</p>
      <Clear work={work} rules={["maxPayments"]}>
        No limits
      </Clear>
    </>
  );
}

export function AgreedPanel({ work }: Props): VNode {
  return (
    <p>
      What you type or paste in the table’s row Everybody goes to every {JOBS[work.job].agent[0]}. Anybody’s own number
      can be changed afterwards.
    </p>
  );
}

export function ExceptionsPanel({ work }: Props): VNode {
  const { agent, item } = JOBS[work.job];
  return (
    <>
      <p>
        The table’s first columns say how many {item[1]} one {agent[0]} gets, and its first rows how many {agent[1]} get
        one {item[0]}. An empty field follows the rule for everybody.
      </p>
      <Clear work={work} rules={["loadExceptions", "seatExceptions"]}>
        No exceptions
      </Clear>
    </>
  );
}
