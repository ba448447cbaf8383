export function run() {
  const url = `ws://${location.host}/api/drop`;
  new WebSocket(url); // blame
}
