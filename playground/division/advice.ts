// The library's messages in the words of the job at hand, and its advice as changes to the open table.

import type { Goal, Method, Range, Term } from "envy-graph";
import { type Phrase, textOf } from "../../sdk/internal.js";
import { worthOf } from "../person-words.js";
import { amount, capitalised, counted, listed, money, withArticle } from "../wording.js";
import { JOBS, type Noun } from "../work/jobs.js";
import { seatsOf, setException, setForbidden, setPromised, setSeats, withRules } from "../work/rule-edits.js";
import { entryOf, type Rules, type Work } from "../work/work.js";

interface Offer {
  label: string;
  /** The advice in the job's words, where the library's would not do. */
  clause?: string;
  changed: Work;
}

export function inJobWords(message: Phrase, work: Work): string {
  const { agent, item } = JOBS[work.job];
  const nouns: Record<string, string> = {
    "an agent": withArticle(agent[0]),
    agent: agent[0],
    agents: agent[1],
    "an item": withArticle(item[0]),
    item: item[0],
    items: item[1],
    "max load": `maximum number of ${item[1]}`,
    "max loads": "limits",
    "min load": `minimum number of ${item[1]}`,
    "max seats": `maximum number of ${agent[1]}`,
    "min seats": `minimum number of ${agent[1]}`,
  };
  return textOf(message, (term) => {
    const { kind, text, name, value } = term;
    if (kind === "noun") return nouns[text];
    if (kind === "name") return String(term.of);
    if (kind === "money") return worthOf(Number(value), work.currency);
    if (kind === "option") return name === "method" && value === "auto" ? "the usual search" : undefined;
    const clause = offerFor(term, work)?.clause;
    return clause && text === capitalised(text) ? capitalised(clause) : clause;
  });
}

/** Undefined for a term that sets nothing, or that the page has no control for. */
export function offerFor(term: Term, work: Work): Offer | undefined {
  const { rules, kept, currency } = work;
  const { agent, item } = JOBS[work.job];
  const [of, entry, count] = [String(term.of), String(term.entry), Number(term.value)];
  const offer = (label: string, change: Partial<Work>, clause?: string): Offer => ({
    label,
    clause,
    changed: { ...work, ...change },
  });
  const setIn = <Rule extends "maxPayments" | "copies" | "categories" | "quotas">(
    rule: Rule,
    value: Rules[Rule][string],
  ): Work => withRules(work, { [rule]: { ...rules[rule], [of]: value } });
  if (term.value === undefined) return undefined;
  const [name, ...path] = (term.name ?? "").split(".");
  const end = path.at(-1) as keyof Range;
  const limit =
    end === "min" && count === 0 ? "No minimum" : `${end === "min" ? "At least" : "At most"} ${amount(count)}`;
  const bound = (noun: Noun): string =>
    count === 0 ? `no ${noun[0]}` : `${end === "min" ? "as few as" : "up to"} ${counted(count, ...noun)}`;
  switch (name) {
    case "goal":
      return offer("Use that one", { method: "auto", goal: term.value as Goal, order: undefined });
    case "method":
      return offer(term.value === "lottery" ? "By lottery" : "Use that one", {
        method: term.value as Method,
        goal: undefined,
      });
    case "moves":
      return kept && offer(`Allow ${counted(count, "move")}`, { kept: { ...kept, moves: count } });
    case "cash":
      return offer(
        `Make it ${money(Math.abs(count), currency)}`,
        { cash: count },
        count < 0 ? `lower the bill to ${money(-count, currency)}` : undefined,
      );
    case "maxPayments":
      return offer(
        `${of} can pay ${money(count, currency)}`,
        setIn(name, count),
        `let ${of} pay up to ${money(count, currency)}`,
      );
    case "copies":
      return offer(`${amount(count)} of ${of}`, setIn(name, count));
    case "forbidden":
      return offer(`Allow ${entry} to ${of}`, setForbidden(work, of, entry, false), `let ${of} get ${entry}`);
    case "assigned":
      return offer(`Do not promise ${entry}`, setPromised(work, of, entry, false), `do not promise ${entry} to ${of}`);
    case "categories": {
      const category = entryOf(rules.categories, of);
      const cap = term.entry === undefined ? { cap: count } : { caps: { ...category?.caps, [entry]: count } };
      return category && offer(`${limit} of ${of}`, setIn(name, { ...category, ...cap }));
    }
    case "quotas":
      return offer(
        `${of}: ${limit.toLowerCase()}`,
        setIn(name, { ...entryOf(rules.quotas, of), [end]: count }),
        `let “${of}” allow ${end === "min" ? "as few as" : "up to"} ${amount(count)}`,
      );
    case "mayClose":
      // The page has one minimum that closes, and none for single items.
      if (Object.values(rules.seatExceptions).some(({ min }) => min !== undefined)) return undefined;
      return offer("May not run", setSeats(work, rules.seats, true), `let ${item[1]} with too few not run`);
    case "loads":
    case "seats": {
      const [rule, [one], noun] =
        name === "loads" ? (["load", agent, item] as const) : (["seat", item, agent] as const);
      const clause = (who: string): string => `let ${who} ${name === "loads" ? "get" : "go to"} ${bound(noun)}`;
      if (term.of !== undefined)
        return offer(`${limit} for ${of}`, setException(work, rule, of, end, count), clause(of));
      if (path.length === 1) {
        const range = { ...(name === "loads" ? rules.loads : seatsOf(work).seats), [end]: count };
        const changed = name === "loads" ? withRules(work, { loads: range }) : setSeats(work, range);
        const isTighter = end === "min" && count > (rules[name].min ?? 0);
        return offer(
          `${limit} for each ${one}`,
          changed,
          isTighter ? `give each ${one} at least ${counted(count, ...noun)}` : clause(`each ${one}`),
        );
      }
      const tight = Object.entries(rules[`${rule}Exceptions`]).filter(([, { [end]: own = count }]) =>
        end === "min" ? own > count : own < count,
      );
      const changed = tight.reduce((now, [member]) => setException(now, rule, member, end, count), work);
      return offer(`${limit} for the exceptions`, changed, clause(listed(tight.map(([member]) => member))));
    }
  }
}
