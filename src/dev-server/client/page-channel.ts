/** The part of Vite's `import.meta.hot` that Carp uses, and so what its own socket offers. */
export interface PageChannel {
  on<Data>(event: string, listener: (data: Data) => void): void;
  send(event: string, data: unknown): void;
}
