export function isNative(method: unknown): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(method));
}

/** Whether a function has only a name and a length, as the browser's own methods do. A class has more, and so have most wrappers. */
export const isBare = (method: object): boolean => Reflect.ownKeys(method).length < 3;

/**
 * Whether a method is the browser's own. Another tool's proxy is native code too, but either prints without the method's
 * name, or has a property that says what it wraps.
 */
export function isUnwrapped(method: object, name: string): boolean {
  return isNative(method) && String(method).startsWith(`function ${name}(`) && isBare(method);
}
