/**
 * The heads, within one transaction. Each request costs the page more than the data in it, so they lie many to a record,
 * as text. They are only copies: one that is missing or damaged is made again from its report.
 */
import { promisifyRequest } from 'idb-keyval';
import { attempt } from '../host/guard.js';
import { isRecord } from '../report/schema.js';

/** By the key of the report's record. */
type Shelf = Record<string, unknown>;

export interface Heads {
  /** Resolves to a function that gives the head of a record's key. */
  read(keys: string[]): Promise<(key: string) => unknown>;
  /** An undefined head is removed. */
  write(heads: Map<string, unknown>): Promise<void>;
}

const SHELVES = 16;

const shelfOf = (key: string): string => `heads:1:${key.charCodeAt(key.length - 1) % SHELVES}`;

export function openHeads(table: IDBObjectStore): Heads {
  const shelves = new Map<string, Shelf>();

  async function load(keys: string[]): Promise<string[]> {
    const names = [...new Set(keys.map(shelfOf))];
    const missing = names.filter((name) => !shelves.has(name));
    const texts = await Promise.all(missing.map((name) => promisifyRequest(table.get(name))));
    missing.forEach((name, index) => {
      const shelf: unknown = attempt(() => JSON.parse(texts[index] ?? '{}'));
      shelves.set(name, isRecord(shelf) ? shelf : {});
    });
    return names;
  }

  return {
    async read(keys) {
      await load(keys);
      return (key) => shelves.get(shelfOf(key))?.[key];
    },
    async write(heads) {
      const names = await load([...heads.keys()]);
      for (const [key, head] of heads) (shelves.get(shelfOf(key)) as Shelf)[key] = head;
      for (const name of names) table.put(JSON.stringify(shelves.get(name)), name);
    },
  };
}
