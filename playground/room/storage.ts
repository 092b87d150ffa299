// What the rooms' pages keep in the browser. Storage may be full or switched off, and an entry goes when its room does.

interface Entry {
  expires: string;
}

/** Entries of one kind, by id. Later releases must open what this writes: see test/worker/room/fixtures. */
export class Shelf<T extends Entry> {
  constructor(
    private readonly prefix: string,
    /** It is written in this format, and read in this and every earlier one. */
    private readonly format: number,
  ) {}

  get(id: string): T | undefined {
    const { format, ...entry } = attempt(() => JSON.parse(localStorage.getItem(this.prefix + id) ?? "")) ?? {};
    return format <= this.format ? entry : undefined;
  }

  /** Whether the browser took it. */
  put(id: string, entry: T): boolean {
    const text = JSON.stringify({ format: this.format, ...entry });
    attempt(() => localStorage.setItem(this.prefix + id, text));
    return attempt(() => localStorage.getItem(this.prefix + id)) === text;
  }

  remove(id: string): void {
    attempt(() => localStorage.removeItem(this.prefix + id));
  }

  /** Removes those that have expired, and lists the others. */
  sweep(): T[] {
    const names = attempt(() => Object.keys(localStorage).filter((name) => name.startsWith(this.prefix))) ?? [];
    return names.flatMap((name) => {
      const id = name.slice(this.prefix.length);
      const entry = this.get(id);
      if (!entry || Date.parse(entry.expires) > Date.now()) return entry ?? [];
      this.remove(id);
      return [];
    });
  }
}

function attempt<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
