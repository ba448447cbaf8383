import type { Level } from './types.js';

/** Most severe first. */
export const LEVELS: readonly Level[] = ['fatal', 'error', 'warning'];

export function worse(a: Level, b: Level): Level {
  return LEVELS.indexOf(a) < LEVELS.indexOf(b) ? a : b;
}
