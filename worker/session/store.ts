// A session in SQLite. Later releases must open what this writes: see test/worker/fixtures.

import {
  type Dtype,
  type Engine,
  type PassMethod,
  refuse,
  type SnapshotArray,
  type SnapshotHead,
} from "../../sdk/internal.js";
import { free } from "../memory/free.js";
import { bytesOf } from "../memory/parkable-run.js";

/** Covers the tables, `State`, and the order and shape of a snapshot's arrays. Format 2 adds the market to 1. */
const FORMAT = 2;

/** Half of what a row may hold. */
export const PART_BYTES = 1024 * 1024;

const TABLES = `
  CREATE TABLE session (format INTEGER NOT NULL, state TEXT NOT NULL);
  CREATE TABLE chunks (k INTEGER PRIMARY KEY, digest TEXT NOT NULL);
  CREATE TABLE arrays (array INTEGER NOT NULL, start INTEGER NOT NULL, bytes BLOB NOT NULL, PRIMARY KEY (array, start));`;

export interface State {
  agents: string[] | number;
  dtype: Dtype;
  method: PassMethod;
  engine: Engine;
  forecast?: number[];
  /** How many are stored, which is the number of the next. */
  chunks: number;
  /** In milliseconds since 1970. */
  expires: number;
  /** Absent before the first chunk. */
  head?: SnapshotHead;
}

export function noSuchSession(): never {
  refuse("not_found", "There is no such session. It may have expired or been deleted. Create a new one.");
}

export class Store {
  constructor(private readonly storage: DurableObjectStorage) {}

  create(state: State): void {
    const { sql } = this.storage;
    this.storage.transactionSync(() => {
      sql.exec(TABLES);
      sql.exec("INSERT INTO session VALUES (?, ?)", FORMAT, JSON.stringify(state));
    });
  }

  /** Undefined if there is no session. Looking creates nothing, so an erased session leaves no storage behind. */
  read(): State | undefined {
    const { sql } = this.storage;
    if (sql.exec("SELECT 1 FROM sqlite_master WHERE name = 'session'").toArray().length === 0) return undefined;
    const { format, state } = sql.exec<{ format: number; state: string }>("SELECT format, state FROM session").one();
    if (format > FORMAT)
      refuse("unsupported", `The session has format ${format}, from a later release. Deploy that release again.`);
    return JSON.parse(state);
  }

  digestOf(k: number): string {
    return this.storage.sql.exec<{ digest: string }>("SELECT digest FROM chunks WHERE k = ?", k).one().digest;
  }

  /** Stores a chunk's digest with the checkpoint that follows it: all or nothing. */
  commit(state: State, digest: string, arrays: SnapshotArray[]): void {
    const { sql } = this.storage;
    this.storage.transactionSync(() => {
      sql.exec("UPDATE session SET format = ?, state = ?", FORMAT, JSON.stringify(state));
      sql.exec("INSERT INTO chunks VALUES (?, ?)", state.chunks - 1, digest);
      sql.exec("DELETE FROM arrays");
      for (const [index, array] of arrays.entries()) {
        const bytes = bytesOf(array);
        for (let start = 0; start < bytes.length; start += PART_BYTES) {
          sql.exec("INSERT INTO arrays VALUES (?, ?, ?)", index, start, bytes.subarray(start, start + PART_BYTES));
        }
      }
    });
  }

  /** Reads the checkpoint's arrays into these, a row at a time. */
  fill(arrays: SnapshotArray[]): void {
    const missing = arrays.map(({ byteLength }) => byteLength);
    const rows = this.storage.sql.exec<{ array: number; start: number; bytes: ArrayBuffer }>("SELECT * FROM arrays");
    for (const { array, start, bytes } of rows) {
      const part = new Uint8Array(bytes);
      bytesOf(arrays[array]).set(part, start);
      missing[array] -= part.length;
      free(part);
    }
    if (missing.some(Boolean)) throw new Error("The checkpoint does not match its head.");
  }
}
