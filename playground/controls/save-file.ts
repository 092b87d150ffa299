/** Has the browser save a file, named after a title. `ending` is such as "links.csv". */
export function saveFile(title: string, ending: string, contents: Blob): void {
  const download = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60)}-${ending}`.toLowerCase();
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
