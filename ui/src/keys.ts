/** Gives each item a distinct key for an each block: its identity, numbered when several share one. */
export function keyed<T>(items: T[], identity: (item: T) => string): { key: string; index: number; item: T }[] {
  const seen = new Map<string, number>();
  return items.map((item, index) => {
    const id = identity(item);
    const copy = seen.get(id) ?? 0;
    seen.set(id, copy + 1);
    return { key: `${copy} ${id}`, index, item };
  });
}
