export function stamp() {
  return 'UNSTAMPED';
}
