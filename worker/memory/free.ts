/// <reference lib="es2024.arraybuffer" />

/**
 * Gives an array's memory back now. The collector lets tens of megabytes of dead buffers pile up before it looks at
 * them, and they count against the isolate's limit until then.
 */
export function free({ buffer }: ArrayBufferView): void {
  if (buffer.byteLength > 0) (buffer as ArrayBuffer).transfer(0);
}
