import localFont from 'next/font/local';
import { Suspense } from 'react';
import Counter from './counter.jsx';
import { stamp } from './label.stamped.js';

const font = localFont({ src: '../../node_modules/next/dist/next-devtools/server/font/geist-latin.woff2' });

export async function generateMetadata() {
  return { title: 'Tour' };
}

async function lot(name) {
  'use cache';
  return `${name} ${Math.random()}`;
}

async function Lots() {
  const [first, second] = [await lot('net'), await lot('net')];
  return <p id="cache">{first === second ? 'cached' : 'not cached'}</p>;
}

export default function Tour() {
  const greeting = 'hello';
  async function greet(name) {
    'use server';
    return `${greeting} ${name}`;
  }
  return (
    <main className={font.className}>
      <p id="server">{`${stamp()} ${globalThis.registered}`}</p>
      <Suspense>
        <Lots />
      </Suspense>
      <Counter greet={greet} />
    </main>
  );
}
