/** Where a server keeps its secrets: the environment, and the cookies and authorization of the request that it serves. */
import type { IncomingHttpHeaders } from 'node:http';
import { attempt } from '../platform/attempt.js';
import { isJumbled } from '../redact/random.js';
import type { Scrubber } from '../redact/scrubber.js';

export type Environment = Record<string, string | undefined>;

/** Much of an environment is paths and plain words, which must stay readable wherever else they turn up. */
const KEY_LIKE = /^[\w+=-][\w+/=.-]{11,}$/;
/** A shorter cookie is a choice, such as a theme or a language, unless its name says otherwise. */
const MIN_COOKIE = 8;

const decoded = (text: string): string => attempt(() => decodeURIComponent(text)) ?? text;

export function learnEnvironment({ learn }: Scrubber, environment: Environment): void {
  const values = Object.values(environment).map(String);
  const passwords = values.flatMap((value) => /^[\w+]+:\/\/[^:/]*:([^@/]+)@/.exec(value)?.[1] ?? []);
  const keys = values.filter((value) => KEY_LIKE.test(value) && isJumbled(value));
  // The shell's working directories only look like passwords.
  learn({ ...environment, PWD: undefined, OLDPWD: undefined });
  learn({ secret: [...keys, ...passwords, ...passwords.map(decoded)] });
}

export function learnRequest({ learn }: Scrubber, headers: IncomingHttpHeaders): void {
  const { cookie = '', authorization = '', ...others } = headers;
  const cookies = Array.from(cookie.matchAll(/([^ =;]+)="?([^;"]*)/g), ([, name = '', value = '']) => [
    name,
    decoded(value),
  ]);
  const [scheme, credentials = authorization] = authorization.split(' ');
  const password =
    scheme === 'Basic'
      ? Buffer.from(credentials, 'base64')
          .toString()
          .replace(/^[^:]*:/, '')
      : '';
  const long = cookies.flatMap(([, value = '']) => (value.length >= MIN_COOKIE ? value : []));
  learn({ ...others, ...Object.fromEntries(cookies) });
  learn({ secret: [...long, credentials, password] });
}
