/** Gets or makes a value. Past `limit`, the one that was used longest ago goes. */
export function remember<T>(table: Map<string, T>, key: string, limit: number, make: () => T): T {
  const value = table.get(key) ?? make();
  table.delete(key);
  table.set(key, value);
  if (table.size > limit) table.delete(table.keys().next().value as string);
  return value;
}
