// A room in SQLite. Later releases must open what this writes: see test/worker/room/fixtures.

import { refuse } from "../../sdk/internal.js";
import type { Setup } from "./contract.js";
import { newSeed, ORGANISER } from "./keys.js";

/**
 * What makes each format from the one before, so a new room takes the same path as an old one. A format also covers
 * `Setup`, `Answer` and `Division` as JSON.
 */
const STEPS = [
  `CREATE TABLE room (format INTEGER NOT NULL, expires REAL NOT NULL, setup TEXT NOT NULL, division TEXT);
   CREATE TABLE keys (holder INTEGER PRIMARY KEY, hash BLOB NOT NULL);
   CREATE TABLE answers (agent INTEGER PRIMARY KEY, answer TEXT NOT NULL);`,
  `ALTER TABLE room ADD seed TEXT;
   ALTER TABLE keys ADD replaced INTEGER NOT NULL DEFAULT 0;`,
];
const FORMAT = STEPS.length;

export interface Answer {
  /** In item order. */
  row: number[];
  /** Whether it was sent by the items' names, and so is shown that way. */
  byName: boolean;
  /** Its key has been replaced. It still counts, and nobody is shown it. */
  isSealed?: boolean;
}

/** All that is kept of a result: no value, and nothing that the audit found. Agents and items are indices. */
export interface Division {
  /** One for each agent who took part. */
  bundles: { agent: number; items: number[]; payment?: number }[];
  transfers?: { from: number; to: number; amount: number }[];
  spare?: { item: number; count: number }[];
  closed?: number[];
  /** Absent from a room that was divided in format 1. */
  draw?: { seed: string; order: number[] };
}

export function noSuchRoom(): never {
  refuse("not_found", "There is no such room. It may have expired or been erased. Ask its organiser.");
}

export class Store {
  private readonly sql: SqlStorage;

  constructor(private readonly storage: DurableObjectStorage) {
    this.sql = storage.sql;
  }

  create(setup: Setup, expires: number, organiser: ArrayBuffer, agents: ArrayBuffer[]): void {
    this.storage.transactionSync(() => {
      this.sql.exec(STEPS[0]);
      this.sql.exec("INSERT INTO room VALUES (1, ?, ?, NULL)", expires, JSON.stringify(setup));
      this.upgradeFrom(1);
      this.addKey(ORGANISER, organiser);
      for (const [agent, hash] of agents.entries()) this.addKey(agent, hash);
    });
  }

  /** `setup` has the newcomer as its last agent. */
  addAgent(setup: Setup, hash: ArrayBuffer): void {
    this.storage.transactionSync(() => {
      this.sql.exec("UPDATE room SET setup = ?", JSON.stringify(setup));
      this.addKey(setup.instance.agents.length - 1, hash);
    });
  }

  replaceKey(agent: number, hash: ArrayBuffer): void {
    this.storage.transactionSync(() => {
      this.sql.exec("UPDATE keys SET hash = ?, replaced = replaced + 1 WHERE holder = ?", hash, agent);
      const answer = this.answerOf(agent);
      if (answer) this.putAnswer(agent, { ...answer, isSealed: true });
    });
  }

  /** In milliseconds since 1970, or 0 if there is no room. Looking creates nothing, so an erased room stays erased. */
  expires(): number {
    if (this.sql.exec("SELECT 1 FROM sqlite_master WHERE name = 'room'").toArray().length === 0) return 0;
    const { format, expires } = this.sql.exec<Record<string, number>>("SELECT format, expires FROM room").one();
    if (format > FORMAT)
      refuse("unsupported", `The room has format ${format}, from a later release. Deploy that release again.`);
    if (format < FORMAT) this.storage.transactionSync(() => this.upgradeFrom(format));
    return expires;
  }

  keys(): Iterable<{ holder: number; hash: ArrayBuffer }> {
    return this.sql.exec<{ holder: number; hash: ArrayBuffer }>("SELECT holder, hash FROM keys");
  }

  replaced(): { agent: number; times: number }[] {
    const query = "SELECT holder AS agent, replaced AS times FROM keys WHERE replaced > 0";
    return this.sql.exec<{ agent: number; times: number }>(query).toArray();
  }

  seed(): string {
    return this.value("SELECT seed AS value FROM room");
  }

  /** The length of the setup and the division as they are stored. */
  characters(): number {
    return this.value("SELECT length(setup) + ifnull(length(division), 0) AS value FROM room");
  }

  setup(): Setup {
    return JSON.parse(this.value("SELECT setup AS value FROM room"));
  }

  division(): Division | undefined {
    return JSON.parse(this.value<string | null>("SELECT division AS value FROM room") ?? "null") ?? undefined;
  }

  answered(): number[] {
    return Array.from(this.sql.exec<{ agent: number }>("SELECT agent FROM answers ORDER BY agent"), (row) => row.agent);
  }

  answerOf(agent: number): Answer | undefined {
    const [found] = this.sql.exec<{ answer: string }>("SELECT answer FROM answers WHERE agent = ?", agent).toArray();
    return found && JSON.parse(found.answer);
  }

  putAnswer(agent: number, answer: Answer): void {
    this.sql.exec("REPLACE INTO answers VALUES (?, ?)", agent, JSON.stringify(answer));
  }

  putDivision(division: Division, expires: number): void {
    this.sql.exec("UPDATE room SET division = ?, expires = ?", JSON.stringify(division), expires);
  }

  private upgradeFrom(format: number): void {
    for (const step of STEPS.slice(format)) this.sql.exec(step);
    this.sql.exec("UPDATE room SET format = ?, seed = ifnull(seed, ?)", FORMAT, newSeed());
  }

  private addKey(holder: number, hash: ArrayBuffer): void {
    this.sql.exec("INSERT INTO keys (holder, hash) VALUES (?, ?)", holder, hash);
  }

  private value<T extends SqlStorageValue>(query: string): T {
    return this.sql.exec<{ value: T }>(query).one().value;
  }
}
