export function register() {
  globalThis.registered = 'registered';
}

export function onRequestError(error) {
  console.log(`The app's own hook heard: ${error.message}`);
}
