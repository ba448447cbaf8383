/** By shape: secrets that show by their own form, or by their place in a URL, and need no key. */
import { cardSpans } from './cards.js';
import { FIXED } from './keys.js';
import { type Span, spansOf } from './mask.js';
import { isJumbled, looksRandom } from './random.js';

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/g;
const JWT = /(?<![\w-](?<!%\w\w))eyJ[\w-]{4,}\.[\w-]{2,}(?:\.[\w-]*)*/g;
/** The prefixes that services give their keys. */
const ISSUED_KEY =
  /(?<![A-Za-z\d](?<!%\w\w|\\n))(?:(?:sk|glpat|glrt|xox[a-z]|xapp|GOCSPX|xai|pypi|pplx|sq0[a-z]{3}|PMAK|NRAK|xkeysib|AGE-SECRET-KEY)-|(?:[sr]k|whsec|gh[pousr]|github_pat|npm|hf|gsk|shp[a-z]{2}|do[por]_v1|sb_secret|sbp|sntry[su]|lin_api|dckr_pat|figd|r8|re|ntn|secret|glsa)_|AIza|ATATT|A[KS]IA|EAA(?=\w{80})|1\/\/0|(?:SG|ya29|hv[sb]|dp\.[a-z]{2}|pat\w{14}|[MNO][\w-]{22,26}\.[\w-]{6})\.|(?:SK|key-|dapi)(?=[\da-f]{32})|(?=[\da-f]{32}-us\d)|bot\d{8,10}:|\d{8,10}:AA)[\w-]{16,}(?:\.[\w-]{16,})*/g;
const WEBHOOK =
  /(?<lead>hooks\.(?:slack|zapier)\.com\/\w{1,20}\/|\.com\/(?:api\/webhooks|webhookb2)\/|(?:infura\.io|alchemy\.com)\/v\d\/)[\w/@-]{20,}/g;
/** A segment of a path soon after a secret's name, or the name of a link in an email. A file's name is none. */
const IN_A_PATH =
  /(?<lead>(?:token|secret|password|keys?(?![a-z])|session|otp|jwt|auth(?!ors?\b)|(?<!p)reset|verif|confirm|magic|invit|activat)[a-z_-]{0,20}(?<=\/[\w-]{0,60})\/(?:[\w-]{1,11}\/)?)(?![\w.-]{0,200}\.[a-z]{2,6}(?![\w-]))[\w.+%=-]{10,}/gi;
/** A URL's whole fragment, but no route or list of parameters. */
const FRAGMENT = /(?<lead>#!?(?=[\w+/-]{10})(?<=\/\S{0,300}))(?!\/[a-z-]+\/)[\w.+/%-]+=*(?![\w.+/%=[-])/g;
/** The password in `https://ada:…@host` and in `curl -u ada:…`. */
const USER =
  /(?<=:\/\/)(?!git@)[^\s/?#:"'`]{0,500}(?::[^\s/"'`]{0,500})?(?=@)|(?<lead>\s(?:-u|--user) \S{0,100}?:)[^\s"'`]+/g;
const BASIC = /(?<lead>\bBasic(?: |%20))(?![A-Z]?[a-z]+\d*\b)[A-Za-z\d+/]{8,}=*/g;
const BEARER =
  /(?<lead>bearer(?: {1,9}|%20)<?)(?!(?:tokens?|auth[a-z]*|scheme|value|null|undefined)\b|\w{1,20}=["\w])[\w.~+/=-]+/gi;
/** Any word that follows a secret's name on its line. */
const AFTER_A_NAME =
  /(?<![\w+/-])(?=[\w+-]{10})(?<=(?:token|secret|password|(?:api.?|_)key)\b[^/\n{}]{1,60})[\w+/-]+=*/gi;
/** The word or the quotation right after "password" or "code", and the quotation in a validator's message. */
const TYPED =
  /(?<lead>(?:password|verification code) (?:is |was )?)(?:[a-z]{4,}[\d!]\S*|\d{6,})|(?<=(?:password(?:` \(| (?:for [\w .@]{1,40} )?(?:is |was )?)|(?:value|got|received)[:=]? ?(?:(?<=(?:password|secret|api.?key)[^{}]{0,150})|(?=.{0,200} at .{0,45}password)))(?:\\?["'`]|(?<=value )\[))(?![\s,:)]|\[?redacted).{1,200}?(?=\\?["'`\]](?!\w))/gi;

const SHAPES: [RegExp, ((found: string) => boolean)?][] = [
  [PRIVATE_KEY],
  [JWT],
  [USER],
  [BEARER],
  [ISSUED_KEY, looksRandom],
  [WEBHOOK, looksRandom],
  [IN_A_PATH, looksRandom],
  [FRAGMENT, looksRandom],
  [BASIC, isJumbled],
];

/** `patterns` are the user's own. */
export function spansByShape(text: string, patterns: RegExp[]): Span[] {
  return [
    ...SHAPES.flatMap(([pattern, test]) => spansOf(text, pattern, test)),
    ...patterns.flatMap((pattern) => spansOf(text, pattern)),
    ...cardSpans(text),
  ];
}

/** Random or quoted text that has a secret's name near it, but no colon between them. */
export function spansNearName(text: string): Span[] {
  if (!/token|secret|password|key|code/i.test(text)) return [];
  return [...spansOf(text, AFTER_A_NAME, looksRandom), ...spansOf(text, TYPED, (found) => !FIXED.test(found))];
}
