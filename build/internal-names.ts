/**
 * Properties that the minifier may rename in `carp.js`. A name can be here only if nothing outside the script reads or
 * writes it: no stored data, no other copy of Carp, no framework, and no `object['name']`. Leaving one out costs bytes.
 */
const NAMES = `
  addStep afterCapture announcement blamed blamedAt decoded divert drafts flushLog follow forgetSteps held hiddenLevels
  hurry isAsync isEval isForeign isForLog isHtml isIgnored isNew isNewFatal isPage isPinned isRehearsal
  isRuntime isSaving isSecret isSorted loadId locate logged mapper mapUrl mute noteOnLatest notesSites notice onArrival
  onStatus onFailure ownRequests pipeline place reconfigure rename replaces running saved scene scriptLoaded scrubber
  settings settle settled showsMuted sink surroundings tell tellChange thrown totals treat treatAsLibrary unsaved urls`;

export const INTERNAL_NAMES: RegExp = new RegExp(`^(?:${NAMES.trim().split(/\s+/).join('|')})$`);
