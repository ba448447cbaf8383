import { data, redirect } from 'react-router';
import { total } from './orders.js';

export function loader({ params: { bug } }) {
  if (bug === 'crash') total({ id: '7' });
  if (bug === 'moved') throw redirect('/server/healthy');
  if (bug === 'missing') throw data('No such order', { status: 404 });
  return { bug };
}

export default function Order({ loaderData }) {
  return <p className="done">{loaderData.bug}</p>;
}

export function ErrorBoundary() {
  return <p className="done">Sorry</p>;
}
