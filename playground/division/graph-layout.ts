// Where the graph puts people, their items and the arrows between them, in pixels.

export interface Point {
  x: number;
  y: number;
}

export interface Layout {
  height: number;
  centre: Point;
  nodes: Point[];
  /** Whether items are shown by name, rather than as dots. */
  named: boolean;
  /** Where a holder's name goes. */
  label(holder: number): Point;
  /** Where the item at `place` goes, in a bundle of `count`. */
  token(holder: number, place: number, count: number): Point;
}

const NODE_RADIUS = 21;
export const TOKEN_WIDTH = 76;
const TOKEN_HEIGHT = 27;

export function layoutOf(people: number, largestBundle: number, width: number): Layout {
  return people <= 4 && largestBundle <= 6 ? inRows(people, largestBundle, width) : inRing(people, width);
}

/** Two rows of people, with each one's name and items stacked on the outside. */
function inRows(people: number, largestBundle: number, width: number): Layout {
  const margin = 52 + TOKEN_HEIGHT * Math.max(2, Math.ceil(largestBundle / 2));
  const gap = people > 2 ? Math.round(0.42 * Math.min(width, 520)) : 0;
  const height = 2 * margin + gap;
  const [left, middle, right] = [0.25, 0.5, 0.75].map((share) => share * width);
  const xs = [[middle], [left, right], [middle, right, left], [left, right, right, left]][people - 1];
  const onTop = (holder: number): boolean => people > 2 && holder < people - 2;
  const nodes = xs.map((x, holder) => ({ x, y: onTop(holder) ? margin : margin + gap }));
  const outside = (holder: number, x: number, distance: number): Point => ({
    x: nodes[holder].x + x,
    y: nodes[holder].y + (onTop(holder) ? -distance : distance),
  });
  return {
    height,
    centre: { x: middle, y: people > 2 ? height / 2 : margin / 3 },
    nodes,
    named: true,
    label: (holder) => outside(holder, 0, NODE_RADIUS + 13),
    token(holder, place, count) {
      const isAlone = place === count - 1 && place % 2 === 0;
      const x = isAlone ? 0 : ((place % 2) - 0.5) * (TOKEN_WIDTH + 4);
      return outside(holder, x, NODE_RADIUS + 39 + TOKEN_HEIGHT * Math.floor(place / 2));
    },
  };
}

/** A ring of people, each ringed by dots. */
function inRing(people: number, width: number): Layout {
  const height = Math.min(width + 20, 420);
  const centre = { x: width / 2, y: height / 2 };
  const nodes = Array.from({ length: people }, (_, holder) => {
    const angle = (2 * Math.PI * holder) / people;
    return { x: centre.x + (width / 2 - 48) * Math.sin(angle), y: centre.y - (height / 2 - 56) * Math.cos(angle) };
  });
  return {
    height,
    centre,
    nodes,
    named: false,
    label: (holder) => ({ x: nodes[holder].x, y: nodes[holder].y + (nodes[holder].y < centre.y ? -43 : 43) }),
    token(holder, place, count) {
      const angle = place * Math.min(0.42, (2 * Math.PI) / count);
      const { x, y } = nodes[holder];
      return { x: x + (NODE_RADIUS + 7) * Math.sin(angle), y: y - (NODE_RADIUS + 7) * Math.cos(angle) };
    },
  };
}

/** A path that bows to its left, so that mutual envy makes two arrows, and the point on it for a label. */
export function arrowBetween(from: Point, to: Point): { path: string; label: Point } {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const bow = 24 / length;
  const bend = { x: (from.x + to.x) / 2 + (to.y - from.y) * bow, y: (from.y + to.y) / 2 - (to.x - from.x) * bow };
  const clearOf = (node: Point, by: number): Point => {
    const share = by / Math.hypot(bend.x - node.x, bend.y - node.y);
    return between(node, bend, share);
  };
  const start = clearOf(from, NODE_RADIUS + 5);
  const end = clearOf(to, NODE_RADIUS + 10);
  // Short of half way, where diagonals cross.
  const label = between(between(start, bend, 0.35), between(bend, end, 0.35), 0.35);
  return { path: `M${start.x},${start.y} Q${bend.x},${bend.y} ${end.x},${end.y}`, label };
}

function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}
