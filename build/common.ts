import type { UserConfig } from 'vite';

export const TARGETS: string[] = ['chrome123', 'firefox126', 'safari17.5'];

/** The build is the same whatever NODE_ENV it is installed under. */
export const common: UserConfig = { publicDir: false, oxc: { jsx: { development: false } } };
