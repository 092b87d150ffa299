import type { VNode } from "preact";
import { amount } from "../wording.js";
import { IconButton } from "./icon.js";

/** The indices on the page that holds `index`, or on the last page if the list has shrunk. */
export function pageOf(index: number, size: number, count: number): number[] {
  const first = Math.floor(Math.max(0, Math.min(index, count - 1)) / size) * size;
  return Array.from({ length: Math.min(size, count - first) }, (_, offset) => first + offset);
}

interface Props {
  noun: string;
  page: number[];
  size: number;
  count: number;
  onShow(index: number): void;
}

export function Pager({ noun, page, size, count, onShow }: Props): VNode | null {
  if (count <= size) return null;
  const [first, end] = [page[0], page[0] + page.length];
  return (
    <span class="pager">
      <IconButton name="back" label={`Earlier ${noun}`} idle={first === 0} onClick={() => onShow(first - size)} />
      {amount(first + 1)}–{amount(end)} of {amount(count)} {noun}
      <IconButton name="forward" label={`Later ${noun}`} idle={end === count} onClick={() => onShow(end)} />
    </span>
  );
}
