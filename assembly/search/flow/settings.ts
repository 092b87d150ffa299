// The flow's constants. None changes the total that it finds, only how long that takes.

/** A shortlist has this many pairs beyond those that its row may hold. Shortest paths seldom use a later one. */
export const SHORTLIST_SPARE: i32 = 12;

/** A row that may hold more has no shortlist, since each insertion moves the entries behind it. */
export const SHORTLIST_MOST_HELD: i32 = 24;

/** A part of a row is worth a shortlist if it is this many times as long. A shorter one is read faster whole. */
export const SHORTLIST_GAIN: i32 = 3;

/** A row whose fresh shortlist was too short is read whole twice as often before the next try, up to this many times. */
export const LONGEST_BACKOFF: i32 = 64;

/** The work of settling a node, of following an arc and of looking at a listed pair, in operations of about a nanosecond. Reading a pair is half of one. */
export const NODE_WORK: i32 = 40;
export const ARC_WORK: i32 = 6;
export const LISTED_WORK: i32 = 2;
