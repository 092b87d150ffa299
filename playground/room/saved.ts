// The keys of rooms that were made in this browser, of which the server has only hashes, and answers not yet sent.

import type { AgentKey } from "../../worker/room/contract.js";
import type { Access } from "./requests.js";
import { Shelf } from "./storage.js";

/** One that was made after the room. `replaced` counts its agent's keys before it. */
export interface LaterKey extends AgentKey {
  replaced: number;
}

export interface SavedRoom extends Access {
  title: string;
  expires: string;
  /** In agent order. Empty once the organiser has had them forgotten. */
  agentKeys: string[];
  /** From format 2 on. */
  laterKeys?: LaterKey[];
}

export interface Unsent {
  expires: string;
  /** As the way of answering holds it. */
  draft: unknown[];
  /** The answer that the room held when this one was begun. */
  replaces: number[] | null;
}

export const savedRooms = new Shelf<SavedRoom>("envy-graph room ", 2);

/** By key, so that a link which replaces another shows nothing of it. */
export const unsentAnswers = new Shelf<Unsent>("envy-graph unsent ", 1);
