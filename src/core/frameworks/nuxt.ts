import { type Adapter, hasGlobal } from './adapter.js';

export const nuxt: Adapter = ({ message }, { thrown }, realm) =>
  thrown !== undefined && message.startsWith('[nuxt] error caught') && hasGlobal(realm, 'useNuxtApp')
    ? { crash: { error: thrown } }
    : undefined;
