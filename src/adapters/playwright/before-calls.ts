type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

/** Makes the test's calls of these methods, of a page or a context, wait for `task`. Returns the undo. */
export function beforeCalls(owner: object, names: string[], task: () => Promise<unknown>): () => void {
  const methods = owner as Methods;
  const undos = names.map((name) => {
    const original = methods[name] as Methods[string];
    const wrapper: Methods[string] = async (...args) => {
      await task();
      return original.apply(owner, args);
    };
    methods[name] = wrapper;
    return () => methods[name] === wrapper && Object.assign(methods, { [name]: original });
  });
  return () => {
    for (const undo of undos) undo();
  };
}
