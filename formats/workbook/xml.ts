import { SaxesParser } from "saxes";
import { refuse } from "../../solver/model/errors.js";
import { SAVE_AS_CSV } from "./sheet.js";

const DEEPEST = 100;

/** Far longer than any cell's text. The parser holds whatever lies between two tags. */
const LONGEST_RUN = 20_000_000;

export type Attributes = Record<string, string | undefined>;

/** Names come without their prefix, which each program picks for itself. */
export interface Visitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Asked between pieces. The rest stays packed once it is true. */
  isDone?(): boolean;
}

/** Walks a document as it is unpacked, without building it. */
export async function visitXml(pieces: AsyncIterable<Uint8Array>, visitor: Visitor): Promise<void> {
  const parser = new SaxesParser({ position: false });
  const local = (name: string) => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let run = 0;
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > DEEPEST) throw new Error("The XML is nested too deep.");
    run = 0;
    visitor.open(local(name), attributes as Attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(local(name));
  });
  for (const event of ["text", "cdata"] as const) parser.on(event, (text) => visitor.text?.(text));

  const decoder = new TextDecoder();
  for await (const piece of pieces) {
    run += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    if (visitor.isDone?.()) return;
    if (run > LONGEST_RUN) refuse("too_large", `The workbook holds a text of more than 20 MB. ${SAVE_AS_CSV}`);
  }
  parser.close();
}
