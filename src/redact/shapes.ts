/** Secrets that show by their shape, or by their place in a URL, and need no key. */
import { MASK, maskLines } from './mask.js';
import { HARMLESS, isPlain, looksRandom } from './words.js';

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY[\s\S]*?(?:-----END [A-Z ]{0,40}-----|$)/g;
const JWT = /(?<![A-Za-z\d_-](?<!%\w\w))eyJ[\w-]{4,}\.[\w-]{2,}(?:\.[\w-]*)*/g;
/** The prefixes that services give their keys. docs/redaction.md says whose each is. */
const ISSUED_KEY =
  /(?<![A-Za-z\d](?<!%\w\w|\\n))(?:(?:sk|glpat|glrt|xox[a-z]|xapp|GOCSPX|xai|pypi|pplx|sq0[a-z]{3}|PMAK|NRAK|xkeysib|AGE-SECRET-KEY)-|(?:[sr]k|whsec|gh[pousr]|github_pat|npm|hf|gsk|shp[a-z]{2}|do[por]_v1|sb_secret|sbp|sntry[su]|lin_api|dckr_pat|figd|r8|re|ntn|secret|glsa)_|AIza|ATATT|A[KS]IA|EAA(?=\w{80})|1\/\/0|(?:SG|ya29|hv[sb]|dp\.[a-z]{2}|pat\w{14}|[MNO][\w-]{22,26}\.[\w-]{6})\.|(?:SK|key-|dapi)(?=[\da-f]{32})|(?=[\da-f]{32}-us\d)|bot\d{8,10}:|\d{8,10}:AA)[\w-]{16,}(?:\.[\w-]{16,})*/g;
const ENDPOINT =
  /(hooks\.(?:slack|zapier)\.com\/\w{1,20}\/|\.com\/(?:api\/webhooks|webhookb2)\/|(?:infura\.io|alchemy\.com)\/v\d\/)([\w/@-]{20,})/g;
/** The last segment of a link from an email, but no file or folder of the page that it opens. */
const MAILED_LINK = /(\/(?:reset|verify|confirm|magic|invite)[a-z_-]{0,20}\/)([\w-]{20,})(?![\w/-]|\.\w)/g;
const BASIC = /(\bBasic(?: |%20))([A-Za-z\d+/]{8,}=*)/g;
const BEARER =
  /(bearer(?: {1,9}|%20))(?!(?:tokens?|auth|auth[eo][a-z]+tion|scheme|header|prefix|value|credentials|is|and|or)\.?(?![\w.+/=-])|realm=|error=)([\w.~+/=-]+)/gi;
const URL_USER = /(:\/\/)([^\s/?#:"'`]{0,500}(?::[^\s/"'`]{0,500})?)(?=@)/g;
const CURL_USER = /((?:^|\s)(?:-u|--user) ["']?[\w.@-]{0,100}:)([^\s"'`]+)/g;
const QUOTED_PASSWORD =
  /((?:\b(?:with|for|wrong|bad|incorrect|invalid) pass(?:word|phrase)|password(?: for [\w .@'-]{1,40})? (?:is|was)|(?:got|received)(?<=password.{0,80})) ["'])([^\s"']+)(?=["'])/gi;
const PASSWORD_FOR = /(password for [\w .@'-]{1,40}: )([^\s"'`,]{6,})/gi;
/** Names that are too common to be secret as keys, but carry credentials in a URL. */
const URL_PARAMETER =
  /([?&#](?:app[-_]?key|sig|[\w-]{0,20}(?:signature|credentials?)|auth|jwt|pass|sid|session(?:_?id)?)=)([^\s&#"'`)]+)/gi;
/** These name a sort order or an error as often as they carry a secret. */
const DOUBTFUL_PARAMETER = /([?&#](?:key|appid(?==\w{32})|code(?==[\w%./-]{12}))=)([^\s&#"'`)]+)/gi;
/** Keys of lists and caches are words, ids or UUIDs, and seldom this long without a break. */
const LONG_KEY = /(\b(?<!duplicate |cache )key["']?[:= ] ?["']?)([a-z\d]{30}[\w+/=-]*)/gi;
/** A few words from a key, it takes more to be a secret: ids of requests and commits are in one case of letters. */
const NEAR_A_KEY =
  /((?:token|secret|password|api.?key)(?:\W{1,5}\w{1,9}){0,2}\W{1,5})((?=\w{0,40}\d)[a-z\d]{24}[\w+=-]*)/gi;
/** As in "CSRF token mismatch: expected one, got another". */
const COMPARED =
  /(\b(?:got|received|expected):? ["']?)(?<=(?:token|secret|password|api.?key).{0,150})(?!\w{0,9}Array|\d{4}-|\d+\b)([\w+/=-]{8,})/gi;

const isTelling = (value: string): boolean => !HARMLESS.test(value) && !value.startsWith('${');
const isJumbled = (value: string): boolean => !isPlain(value) && isTelling(value);

/** Each pattern captures what stays and then the candidate, which goes if it passes the test. */
const AFTER_A_LEAD: [RegExp, (candidate: string) => boolean][] = [
  [ENDPOINT, looksRandom],
  [MAILED_LINK, looksRandom],
  [LONG_KEY, looksRandom],
  [NEAR_A_KEY, (text) => /[a-z]/.test(text) && /[G-Z]/.test(text) && looksRandom(text)],
  [COMPARED, isJumbled],
  [BASIC, isJumbled],
  [BEARER, isTelling],
  [URL_USER, (user) => !/^(?:git)?$/.test(user)],
  [CURL_USER, isTelling],
  [QUOTED_PASSWORD, isTelling],
  [PASSWORD_FOR, isJumbled],
  [URL_PARAMETER, isTelling],
  [DOUBTFUL_PARAMETER, isJumbled],
];

/** `patterns` are the user's own. */
export function redactShapes(text: string, patterns: RegExp[]): string {
  const masked = [PRIVATE_KEY, JWT, ...patterns]
    .reduce((rest, pattern) => rest.replace(pattern, maskLines), text)
    .replace(ISSUED_KEY, (key) => (looksRandom(key) ? MASK : key));
  return AFTER_A_LEAD.reduce(
    (rest, [pattern, isSecret]) =>
      rest.replace(pattern, (all, lead: string, candidate: string) => (isSecret(candidate) ? lead + MASK : all)),
    masked,
  );
}
