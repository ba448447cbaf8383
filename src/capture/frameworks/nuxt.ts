import { type Adapter, hasGlobal } from './adapter.js';

export const nuxt: Adapter = {
  isPresent: hasGlobal('useNuxtApp'),
  judge: ({ message }, { thrown }) =>
    thrown !== undefined && message.startsWith('[nuxt] error caught') ? { crash: { error: thrown } } : undefined,
};
