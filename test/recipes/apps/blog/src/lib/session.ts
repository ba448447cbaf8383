const GUEST = { user: { token: 'made-up-guest' } };

export function readSession() {
  try {
    return JSON.parse(localStorage.session);
  } catch {
    return GUEST;
  }
}
