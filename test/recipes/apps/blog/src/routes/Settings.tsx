import { readSession } from '../lib/session';

export function Component() {
  return <p id="account">{readSession().user ? 'Signed in' : 'Signed out'}</p>;
}
