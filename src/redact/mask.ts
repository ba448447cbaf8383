export const MASK = '[redacted]';

/** Masks each line by itself, so that an excerpt keeps its line numbers. */
export function maskLines(secret: string): string {
  return secret.replace(/.+/g, MASK);
}

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
