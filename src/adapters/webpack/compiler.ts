/** The part of a compiler that Carp uses, which webpack 5 and Rspack have in common. */

interface Hook<Value> {
  tap(name: string, listener: (value: Value) => void): void;
}

export interface CompileError {
  message?: string;
  moduleIdentifier?: string;
  file?: string;
}

export interface Stats {
  hasErrors(): boolean;
  toJson(options: object): { errors?: CompileError[] };
}

export interface StaticFolder {
  directory?: string;
  watch?: boolean | { ignored?: unknown };
}

export interface DevServerOptions {
  host?: string;
  allowedHosts?: string | string[];
  client?: false | object;
  static?: boolean | string | StaticFolder | (string | StaticFolder)[];
}

export interface Compiler {
  context: string;
  watchMode: boolean;
  options: {
    mode?: string;
    devtool?: unknown;
    lazyCompilation?: unknown;
    experiments?: { lazyCompilation?: unknown };
    externalsPresets: { web?: boolean };
    module: { rules: unknown[] };
    devServer?: DevServerOptions | false;
  };
  rspack?: { rspackVersion: string };
  webpack: { EntryPlugin: new (context: string, entry: string, options: object) => { apply(compiler: object): void } };
  hooks: { environment: Hook<unknown>; watchRun: Hook<unknown>; done: Hook<Stats>; watchClose: Hook<unknown> };
}
