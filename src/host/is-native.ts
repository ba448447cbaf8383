export function isNative(method: unknown): boolean {
  return /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(method));
}

/**
 * Whether it is the browser's own. Another tool's proxy is native code too, but either prints without the method's
 * name, or has a property that says what it wraps.
 */
export function isUnwrapped(method: object, name: string): boolean {
  return isNative(method) && String(method).startsWith(`function ${name}(`) && Reflect.ownKeys(method).length < 3;
}
