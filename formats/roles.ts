/** What a row or column can be. The instance is built from these alone. */
export const ROLES = {
  name: "the agents' names",
  item: "the items' names",
  id: "what tells namesakes apart",
  "full-name": "the names to show beside the agents' ids",
  title: "the titles to show beside the items' ids",
  header: "the headings",
  values: "values",
  choice: "a choice, or a whole ranking",
  ticks: "a list of items that are each worth 1",
  ignore: "nothing that is used",
  load: "how many items each agent gets",
  "min-load": "the fewest items that each agent gets",
  "max-load": "the most items that each agent gets",
  weight: "each agent's share",
  seats: "how many agents get each item",
  "min-seats": "the fewest agents who get each item",
  "max-seats": "each item's seats: the most agents who get it",
  copies: "the number of copies of each item",
  conflicts: "the pairs that are forbidden",
  group: "the group that each belongs to",
  "min-group": "each group's lower limit",
  "max-group": "each group's upper limit",
  "at-least-one": "those of whom there must be one in each case",
};

export type Role = keyof typeof ROLES;

export type Side = "agents" | "items";

/** How one row or column was read. */
export interface LineRole {
  /** Such as "column C" or "row 7", and in a second table "items column B". The option `roles` takes it as a key. */
  place: string;
  /** A column's heading, or a row's first cell. */
  heading: string;
  role: Role;
  reason: string;
}

/** A few rows of a table, for showing its roles. */
export interface Preview {
  /** Absent for the main table. */
  table?: Side;
  rows: { number: number; cells: (string | number)[] }[];
}

export function isRule(role: Role | undefined): role is Role {
  return role !== undefined && /load|weight|seats|copies|conflicts|group|one/.test(role);
}

/** Whom a rule is about, if its role says so. */
export function sideOf(role: Role | undefined = "values"): Side | undefined {
  return /load|weight/.test(role) ? "agents" : /seats|copies/.test(role) ? "items" : undefined;
}
