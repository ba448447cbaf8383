'use client';
import dynamic from 'next/dynamic';
import Link from 'next/link';
import { notFound } from 'next/navigation';
import { useEffect, useState } from 'react';
import { leave } from './actions.js';
import { stamp } from './label.stamped.js';

const Lazy = dynamic(() => import('./lazy.jsx'), { ssr: false });

function Child() {
  useEffect(() => {
    window.childRenders = (window.childRenders ?? 0) + 1;
  });
  return null;
}

function Missing() {
  notFound();
}

export default function Counter({ greet }) {
  'use memo';
  const [count, setCount] = useState(0);
  const [said, say] = useState('');
  return (
    <div>
      <button type="button" id="count" onClick={() => setCount(count + 1)}>count {count}</button>
      <button type="button" id="greet" onClick={async () => say(await greet('carp'))}>{said || 'greet'}</button>
      <button type="button" id="leave" onClick={() => leave()}>{stamp()}</button>
      <button type="button" id="hide" onClick={() => say('missing')}>hide</button>
      <Link id="moved" href="/tour/moved">moved</Link>
      {said === 'missing' && <Missing />}
      <Child />
      <Lazy />
    </div>
  );
}
