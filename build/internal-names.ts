/**
 * Properties that the minifier may rename in `carp.js`. A name can be here only if nothing outside the script reads or
 * writes it: no stored data, no other copy of Carp, no framework, and no `object['name']`. Leaving one out costs bytes.
 */
const NAMES = `
  addStep afterCapture announcement arrive awaitsError blamed blamedAt bundled decoded divert drafts flushLog follow
  forgetSteps headings held hiddenLevels hotUpdate hurry isAsync isEval isForeign isForLog isHtml isIgnored isMoved
  isNew isNewFatal isPage isPinned isRehearsal isRuntime isSaving isSecret isSorted isUnasked judge loadId locate
  logged mapper mapUrl mute noteOnLatest notesSites notice onArrival onFailure onStatus ownRequests pipeline place
  prune reconfigure rename reopen replaces rowLimit running saved scene scriptLoaded scrubber settings settle settled
  showsEarlier showsMuted showsPanel sink surroundings tell tellChange thrown totals treat treatAsLibrary unsaved urls
  wasFatal`;

export const INTERNAL_NAMES: RegExp = new RegExp(`^(?:${NAMES.trim().split(/\s+/).join('|')})$`);
