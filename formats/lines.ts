import { grouped } from "../solver/model/wording.js";

/** "Line 3", for the line of `text` that holds `offset`. */
export function lineAt(text: string, offset: number): string {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return `Line ${grouped(line)}`;
}
