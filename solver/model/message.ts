// Notices and refusals as data. A message is prose with terms in it, and each door words the terms in its own way:
//
//   notice("envy_avoidable", say`Nobody need envy anybody. Use ${setting("goal", "envy-free")}.`)
//   refuse("infeasible", say`${countOf(3, "item")} have no place: ${advice("raise the max load to 5", "loads.max", 5)}.`)
//
// The command prints `--goal envy-free`, and the playground shows a button. A message without terms is a plain string.
// A new code needs no entry anywhere: it is in snake case, and stays the same once released.

import { money } from "./amounts.js";
import type { Id } from "./instance.js";
import { grouped, quote } from "./wording.js";

/** A piece of a message that a program may word in its own way, or act on. */
export interface Term {
  /**
   * "option" names an option or a rule, "advice" is a change to one that helps, and "noun" is a word such as "agents".
   * A "name" is that of the agent or item `of`, and "money" is the amount `value`.
   */
  kind: "option" | "advice" | "noun" | "name" | "money";
  /** As the library words it. */
  text: string;
  /** The option, or the rule's path in an instance: "goal", "loads.max". */
  name?: string;
  /** What to set it to. Null is to leave it out. */
  value?: string | number | boolean | null;
  /** The one agent, item, category or quota that it is set for. */
  of?: Id;
  /** Within that: the item in an agent's list, or the agent in a category's `caps`. */
  entry?: Id;
}

export type Part = string | Term;

/** A notice. Its text is that of its parts, joined. */
export interface Message {
  /** Stable, while the words may improve. */
  code: string;
  parts: Part[];
}

/** Whatever may stand in a message. */
export type Phrase = Part | readonly Phrase[];

/** Tags a template that holds terms. */
export function say(prose: TemplateStringsArray, ...inserts: (Phrase | number)[]): Part[] {
  return partsOf(
    prose.map((text, at) => [text, typeof inserts[at] === "number" ? `${inserts[at]}` : (inserts[at] ?? "")]),
  );
}

export function notice(code: string, phrase: Phrase): Message {
  return { code, parts: partsOf(phrase) };
}

/** Names an option or a rule. The command puts its flag in place of `text`. */
export function option(name: string, text = `the option ${name}`): Term {
  return { kind: "option", text, name };
}

/** The same by its bare name. */
export function field(name: string): Term {
  return option(name, name);
}

/** An option with a value. The command puts `--goal total` in place of `text`. */
export function setting(name: string, value: string | number | boolean, text = `${name} ${quote(value)}`): Term {
  return { kind: "option", text, name, value };
}

/** A clause that every door keeps, such as "raise the max load to 5". The command adds the flag, and a page a button. */
export function advice(text: string, name: string, value: Term["value"], of?: Id, entry?: Id): Term {
  return { kind: "advice", text, name, value, ...(of !== undefined && { of }), ...(entry !== undefined && { entry }) };
}

/** "agent", "agents", "an item", "max load" and the like, for which a page has the words of the job at hand. */
export function noun(text: string): Term {
  return { kind: "noun", text };
}

/** A page leaves out the quotation marks. */
export function nameOf(id: Id): Term {
  return { kind: "name", text: quote(id), of: id };
}

/** A page adds its currency. */
export function moneyOf(value: number): Term {
  return { kind: "money", text: money(Number(value.toPrecision(12))), value };
}

/** "1 item", "2,000 items". */
export function countOf(count: number, one: string): Part[] {
  return say`${grouped(count)} ${noun(count === 1 ? one : `${one}s`)}`;
}

/** `agent "Ada"`, as `Names.label` has it. */
export function labelOf(names: { noun: string; id(index: number): Id }, index: number): Part[] {
  return say`${noun(names.noun)} ${nameOf(names.id(index))}`;
}

export function joined(phrases: Phrase[], between: string): Part[] {
  return partsOf(phrases.map((phrase, at) => (at > 0 ? [between, phrase] : phrase)));
}

/** For a phrase that begins a sentence. */
export function capitalised(phrase: Phrase): Part[] {
  const [first, ...rest] = partsOf(phrase);
  const raised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
  return [typeof first === "string" ? raised(first) : { ...first, text: raised(first.text) }, ...rest];
}

/** Flat, with no two strings side by side. */
export function partsOf(phrase: Phrase): Part[] {
  const parts: Part[] = [];
  for (const part of ([phrase] as unknown[]).flat(Infinity) as Part[]) {
    if (typeof part === "string" && typeof parts.at(-1) === "string") parts[parts.length - 1] += part;
    else if (part !== "") parts.push(part);
  }
  return parts;
}

/** In a door's words, or else in the library's. */
export function textOf(phrase: Phrase, word: (term: Term) => string | undefined = () => undefined): string {
  return partsOf(phrase)
    .map((part) => (typeof part === "string" ? part : (word(part) ?? part.text)))
    .join("");
}

/** What a result, or a file that was read, has to say: as text, and in the same order as data. */
export interface Notices {
  notices: string[];
  /** Absent where there are no notices, and in the result of an older server. */
  messages?: Message[];
}

export function noticesOf(messages: Message[]): Notices {
  return { notices: messages.map(({ parts }) => textOf(parts)), ...(messages.length > 0 && { messages }) };
}

export function messagesOf({ notices, messages }: Notices): Message[] {
  return messages ?? notices.map((text) => notice("unknown", text));
}
