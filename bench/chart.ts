import { digits } from "./figures.js";
import type { Chart } from "./section.js";

const COLOURS = ["#0f766e", "#d97706", "#8c959f"];
const [WIDTH, LEFT, RIGHT, TOP, BAR, GAP] = [760, 100, 70, 64, 13, 16];

/** Horizontal bars on a logarithmic axis, as SVG. */
export function drawChart({ title, groups, series }: Chart): string {
  const values = series.flatMap(({ values }) => values);
  const low = Math.floor(Math.log10(Math.min(...values) / 1.5));
  const high = Math.ceil(Math.log10(Math.max(...values)));
  const x = (value: number): number =>
    Math.round(LEFT + ((Math.log10(value) - low) / (high - low)) * (WIDTH - LEFT - RIGHT));
  const groupHeight = series.length * BAR + GAP;
  const bottom = TOP + groups.length * groupHeight;
  const text = (left: number, top: number, words: string, more = ""): string =>
    `<text x="${left}" y="${top}" ${more}>${words}</text>`;

  const parts = [text(16, 24, `${title}: milliseconds, on a logarithmic scale`, 'font-size="15" font-weight="600"')];
  for (let power = low; power <= high; power++) {
    const at = x(10 ** power);
    parts.push(
      `<path d="M${at} ${TOP - 6}V${bottom - 8}" stroke="#e5e7eb"/>`,
      text(at, bottom + 6, digits(10 ** power), 'text-anchor="middle"'),
    );
  }
  for (const [index, { name, values }] of series.entries()) {
    const fill = `fill="${COLOURS[index]}"`;
    parts.push(
      `<rect x="${LEFT + 140 * index}" y="37" width="10" height="10" ${fill}/>`,
      text(LEFT + 140 * index + 15, 46, name),
    );
    for (const [group, value] of values.entries()) {
      const top = TOP + group * groupHeight + index * BAR;
      parts.push(
        `<rect x="${LEFT}" y="${top}" width="${x(value) - LEFT}" height="${BAR - 2}" ${fill}/>`,
        text(x(value) + 5, top + 10, digits(value), 'font-size="11"'),
      );
    }
  }
  for (const [group, name] of groups.entries())
    parts.push(text(LEFT - 10, TOP + (group + 0.5) * groupHeight - 4, name, 'text-anchor="end"'));
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 20}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2328"`;
  return `<svg ${frame} role="img"><title>${title}</title><rect width="100%" height="100%" fill="#fff"/>\n${parts.join("\n")}\n</svg>\n`;
}
