/** Which keys name a secret, and what a key says of the value under it. */

export const SECRET_KEYS =
  'pass[-_]?(?:word|wd|phrase|code)|pwd|secret(?!ar)|(?<!(?:max|total|num)_?)token(?!i[sz])|authori[sz]ation|cookie|cv[vc]|(?<!a)ccv' +
  '|(?:db|mail|smtp|user|admin|(?<=user.{0,30}, ))_?pass(?![a-z])|mnemonic|(?:seed|recovery)[-_. ]?phrase|code_?verifier|client_?assertion' +
  '|(?:(?<!a)cc|card)[-_. ]?(?:num|exp)|(?:api|private|access|signing|encryption|master|license|account|subscription|admin)[-_. ]?key';

/** Names that have innocent uses too, as in `credentials: 'include'` and "render pass: shadow". */
export const DOUBTFUL_KEYS =
  '(?:session(?:[-_. ]?(?:id|key))?|sessid|credentials?|signature|jwt|auth(?:[-_]?(?:key|code))?|(?:oob|recovery|backup|verification)[-_ ]?code|(?<![a-z])(?:pass|pw|psk|sid|otp|pin))(?![\\w-])';

/** A fact about a secret, such as `tokenType`. */
export const DESCRIBES =
  /(?:type|kind|name|ur[il]|endpoint|path|file|domain|length|size|count|limit|used|usage|index|depth|prefix|expir[a-z]+(?:_at|_in)?|ttl|label|placeholder|policy|strength|mode|status|error|message|consent|banner|attempt|retrie|timeout|interval|max.?age|ed_?at|symbol|balance|version|provider|scope|reason|method|source|cookie_?option)s?$/i;
/** A parser's token, a design token, a flag, or something that was asked for by name. */
export const IS_NAMED =
  /(?:(?:unknown|expected|unrecogni[sz]ed|unresolved|unsupported|illegal|design|semantic|theme|injection) ?token|(?:missing|unknown) (?!\w*pass)\w+|\b(?:has|show)_?(?:token|password))$/i;
/** Programs make these, so words under them are no secret. People choose passwords, which may be any words. */
export const GENERATED = /(?:token|cookie|authori[sz]ation|(?:api|access).?key|secrets)(?!.*(?:pass|secret))[\w[\]]*$/i;
export const CHOSEN = /(?:pass(?:word|phrase)|secret)$/i;
/** A function's name or a route, which its outcome follows. */
export const FUNCTION =
  /(?:\b(?:get|use|fetch|load|read|parse|verify|validate|check|reset|forgot|change|update)[A-Z]\w+|(?:^| )\/[\w/-]+)$/;
