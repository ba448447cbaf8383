/** Secrets that show by their shape, or by their place in a URL, and need no key. */
import { MASK, maskLines } from './mask.js';
import { isJumbled, isStock, looksRandom } from './words.js';

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/g;
const JWT = /(?<![A-Za-z\d_-](?<!%\w\w))eyJ[\w-]{4,}\.[\w-]{2,}(?:\.[\w-]*)*/g;
/** The prefixes that services give their keys. */
const ISSUED_KEY =
  /(?<![A-Za-z\d](?<!%\w\w|\\n))(?:(?:sk|glpat|glrt|xox[a-z]|xapp|GOCSPX|xai|pypi|pplx|sq0[a-z]{3}|PMAK|NRAK|xkeysib|AGE-SECRET-KEY)-|(?:[sr]k|whsec|gh[pousr]|github_pat|npm|hf|gsk|shp[a-z]{2}|do[por]_v1|sb_secret|sbp|sntry[su]|lin_api|dckr_pat|figd|r8|re|ntn|secret|glsa)_|AIza|ATATT|A[KS]IA|EAA(?=\w{80})|1\/\/0|(?:SG|ya29|hv[sb]|dp\.[a-z]{2}|pat\w{14}|[MNO][\w-]{22,26}\.[\w-]{6})\.|(?:SK|key-|dapi)(?=[\da-f]{32})|(?=[\da-f]{32}-us\d)|bot\d{8,10}:|\d{8,10}:AA)[\w-]{16,}(?:\.[\w-]{16,})*/g;
const ENDPOINT =
  /(hooks\.(?:slack|zapier)\.com\/\w{1,20}\/|\.com\/(?:api\/webhooks|webhookb2)\/|(?:infura\.io|alchemy\.com)\/v\d\/)([\w/@-]{20,})/g;
/** A segment of a path soon after a secret's name, or the name of a link in an email. A file's name is none. */
const IN_A_PATH =
  /((?:token|secret|password|key|session|otp|jwt|auth|reset|verif|confirm|magic|invit)[a-z_-]{0,20}(?<=\/[\w-]{0,60})\/(?:[\w-]{1,11}\/)?)(?![\w.-]{0,200}\.[a-z]{2,6}(?![\w-]))([\w.+%=-]{10,})(?![\w.+%=[-])/gi;
/** A URL's whole fragment, but no route or list of parameters. */
const FRAGMENT = /(#!?(?=[\w+/-]{10})(?<=\/\S{0,300}))(?!\/[a-z-]+\/)([\w.+/%-]+=*)(?![\w.+/%=[-])/g;
const BASIC = /(\bBasic(?: |%20))([A-Za-z\d+/]{8,}=*)/g;
const BEARER =
  /(bearer(?: {1,9}|%20)<?)(?!(?:tokens?|auth|auth[eo][a-z]+tion|scheme|header|value|your|is)\.?(?![\w.+/=])|\w{1,20}=["\w])([\w.~+/=-]+)/gi;
const URL_USER = /(:\/\/)(?!git@)([^\s/?#:"'`]{0,500}(?::[^\s/"'`]{0,500})?)(?=@)/g;
const CURL_USER = /(\s(?:-u|--user) ["']?[\w.@-]{0,100}:)([^\s"'`]+)/g;
/** A message that quotes what was typed, as in `"password" with value "…"`. The field is named before or after it. */
const QUOTED =
  /((?:password(?:` \(| (?:for [\w .@]{1,40} )?(?:is |was )?)|(?:value|got|received)[:=]? ?(?=\W)(?:(?<=(?:password|secret|api.?key)[^{}]{0,150})|(?=.{0,200} at .{0,45}password)))(?:`?\\?["']|`|(?<=value )\[))(?!\[?redacted|[\s,:)])(.{1,200}?)(?=\\?["'`\]](?!\w))/gi;
/** A long run after a bare "key", or a few words from a secret's name. Hex there is more often the id of a request. */
const NEAR_A_KEY =
  /((?:\b(?<!duplicate |cache )key(?=\W{1,4}\w{30})|(?:token|secret|password|api.?key)(?:\W{1,5}\w{1,9}){1,3}(?=\W{1,4}(?![\da-f]{20})[a-z\d]{20})|(?:got|received|expected|\?(?= ["']))(?<=(?:token|secret|password|api.?key).{0,150}))["']?[:= ] ?["'(]?)(?!\w{0,9}Array)([\w+/=-]{10,})/gi;

const isTelling = (value: string): boolean => !isStock(value);

/** The pattern captures what stays and then the candidate, which goes if it passes the test. */
type Shape = [RegExp, (candidate: string) => boolean];

const AFTER_A_LEAD: Shape[] = [
  [ENDPOINT, looksRandom],
  [IN_A_PATH, looksRandom],
  [FRAGMENT, looksRandom],
  [NEAR_A_KEY, looksRandom],
  [BASIC, isJumbled],
  [BEARER, isTelling],
  [URL_USER, isTelling],
  [CURL_USER, isTelling],
];

function redactAfterLead(text: string, [pattern, isSecret]: Shape): string {
  return text.replace(pattern, (all, lead: string, candidate: string) => (isSecret(candidate) ? lead + MASK : all));
}

/** This comes after the keys, as it would hide from them a value whose repeats they must find. */
export const redactQuoted = (text: string): string => redactAfterLead(text, [QUOTED, isTelling]);

/** `patterns` are the user's own. */
export function redactShapes(text: string, patterns: RegExp[]): string {
  const masked = [PRIVATE_KEY, JWT, ...patterns]
    .reduce((rest, pattern) => rest.replace(pattern, maskLines), text)
    .replace(ISSUED_KEY, (key) => (looksRandom(key) ? MASK : key));
  return AFTER_A_LEAD.reduce(redactAfterLead, masked);
}
