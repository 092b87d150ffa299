const plain = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const small = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function amount(value: number): string {
  return (Math.abs(value) < 1 ? small : plain).format(value + 0).replace("-", "−");
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

export function shapeOf(people: number, items: number): string {
  return `${counted(people, "person", "people")}, ${counted(items, "item")}`;
}

/** For a round badge: "Ada" gives "A", and "Voter 12" gives "12". */
export function initial(name: string): string {
  return name.match(/\D(\d{1,3})$/)?.[1] ?? name.match(/[\p{L}\p{N}]/u)?.[0].toUpperCase() ?? [...name][0] ?? "";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
