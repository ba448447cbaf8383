import type { App } from 'vue';

/** A plugin: `app.use(carpVue)`. Carp finds Vue by itself, so all that is left for this is to say where it cannot. */
export function carpVue({ version }: App): void {
  const [major = 0, minor = 0] = String(version).split('.').map(Number);
  if (major < 3 || (major === 3 && minor < 3)) {
    throw new Error(`Carp: carp-overlay/vue needs Vue 3.3, and this is ${version}. Carp works without it.`);
  }
}
