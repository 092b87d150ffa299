// The rooms that were made in this browser. The server keeps only hashes, so these are the only copy of their keys.

import type { Access } from "./requests.js";

/** Later releases must open what this writes: see test/worker/room/fixtures. */
const FORMAT = 1;
const PREFIX = "envy-graph room ";

export interface SavedRoom extends Access {
  title: string;
  expires: string;
  /** In agent order. Empty once the organiser has had them forgotten. */
  agentKeys: string[];
}

/** The latest to expire first. Those that have expired are removed. */
export function savedRooms(): SavedRoom[] {
  const names = attempt(() => Object.keys(localStorage)) ?? [];
  const rooms = names.flatMap((name) => (name.startsWith(PREFIX) && savedRoom(name.slice(PREFIX.length))) || []);
  const isLive = ({ expires }: SavedRoom): boolean => Date.parse(expires) > Date.now();
  for (const room of rooms) if (!isLive(room)) removeRoom(room.id);
  return rooms.filter(isLive).sort((one, other) => Date.parse(other.expires) - Date.parse(one.expires));
}

export function savedRoom(id: string): SavedRoom | undefined {
  const { format, ...room } = attempt(() => JSON.parse(localStorage.getItem(PREFIX + id) ?? "")) ?? {};
  return format === FORMAT ? room : undefined;
}

/** Whether the browser took it. */
export function saveRoom(room: SavedRoom): boolean {
  attempt(() => localStorage.setItem(PREFIX + room.id, JSON.stringify({ format: FORMAT, ...room })));
  return !!savedRoom(room.id);
}

export function removeRoom(id: string): void {
  attempt(() => localStorage.removeItem(PREFIX + id));
}

/** Storage may be full, or switched off. */
function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
