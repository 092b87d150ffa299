import stringWidth from "string-width";

const NARROWEST = 20;

/** Spells out the characters that would move the cursor, change colours or reverse the rest of a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Text for people, in which a name that was typed over two lines takes one. */
function oneLine(text: string): string {
  return printable(text.replace(/[\t\n]+/g, " "));
}

/** Rows with their columns lined up. The last column is a list of pieces, which wraps at a terminal's edge. */
export function alignedRows(rows: [...string[], string[]][], rightAligned: number[] = []): string[] {
  const fixed = rows.map((row) => (row.slice(0, -1) as string[]).map(oneLine));
  const widths = fixed[0].map((_, at) => fixed.reduce((most, cells) => Math.max(most, stringWidth(cells[at])), 0));
  return rows.flatMap((row, index) => {
    const cells = fixed[index].map((cell, at) => {
      const padding = " ".repeat(widths[at] - stringWidth(cell));
      return `${rightAligned.includes(at) ? padding + cell : cell + padding}  `;
    });
    return wrapped(cells.join(""), row.at(-1) as string[]);
  });
}

export function paragraph(text: string): string[] {
  return wrapped("", text.split(" "));
}

/** `pieces` after `lead`, with a hanging indent. Through a pipe they stay on one line, for `grep`. */
function wrapped(lead: string, pieces: string[]): string[] {
  const { isTTY, columns } = process.stdout;
  if (!isTTY || !columns) return [(lead + oneLine(pieces.join(" "))).trimEnd()];
  const indent = stringWidth(lead);
  const room = Math.max(columns - indent, NARROWEST);
  const lines: string[][] = [[]];
  let used = 0;
  for (const piece of pieces.map(oneLine)) {
    const width = stringWidth(piece);
    if (used > 0 && used + width > room) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(piece);
    used += width + 1;
  }
  return lines.map((line, at) => ((at === 0 ? lead : " ".repeat(indent)) + line.join(" ")).trimEnd());
}
