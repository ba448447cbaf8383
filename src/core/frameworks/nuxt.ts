import { type Framework, hasGlobal } from './framework.js';

export const nuxt: Framework = ({ message }, { thrown }, realm) =>
  thrown !== undefined && message.startsWith('[nuxt] error caught') && hasGlobal(realm, 'useNuxtApp')
    ? { crash: { error: thrown } }
    : undefined;
