/**
 * To read a reactive proxy subscribes the effect that is running to all that was read. Nothing tells a proxy from a
 * plain object without reading it, so they are noted as they are made. A revocable one, such as immer's draft, is not.
 */
const proxies = new WeakSet<object>();

export const isProxy = (value: object): boolean => proxies.has(value);

export function watchProxies(): void {
  globalThis.Proxy = new Proxy(globalThis.Proxy, {
    construct(target, args) {
      const made = Reflect.construct(target, args);
      proxies.add(made);
      return made;
    },
  });
}
