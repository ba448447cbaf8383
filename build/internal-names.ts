/**
 * Properties that the minifier may rename in `carp.js`. A name can be here only if nothing outside the script reads or
 * writes it: no stored data, no other copy of Carp, no framework, and no `object['name']`. Leaving one out costs bytes.
 */
const NAMES = `
  addStep afterCapture announcement arrive awaitsError blamed blamedAt bundled change compact context decoded dismiss
  divert draft drafts earlier extension flushLog follow forget forgetSteps frame headings held hiddenLevels history
  hotUpdate hurry idle ids isAsync isCrash isEval isForeign isForLog isHtml isIgnored isMoved isNew isNewFatal isOpen
  isPage isPinned isRehearsal isRuntime isSaving isSecret isSorted isUnasked judge layer lead loadId locate logged
  mapper mapping mapUrl marks mute noteOnLatest notesSites notice onArrival onFailure onStatus ownRequests pair
  pipeline place prune rawId reading reconfigure rename reopen replaces resume routes rowLimit running saved scene
  scriptLoaded scrubber seen selected settings settle settled shown showsEarlier showsMuted showsPanel sink state
  storage surroundings sync tell tellChange thrown toggle totals treat treatAsLibrary uncaught unsaved update urls
  variant wake wasFatal`;

/** The script has a Preact of its own, whose components no page ever sees. */
const PREACT_NAMES = `
  componentDidCatch componentDidMount componentDidUpdate componentWillMount componentWillReceiveProps
  componentWillUnmount componentWillUpdate contextType debounceRendering forceUpdate getChildContext
  getDerivedStateFromError getDerivedStateFromProps getSnapshotBeforeUpdate setState shouldComponentUpdate`;

export const INTERNAL_NAMES: RegExp = new RegExp(`^(?:${(NAMES + PREACT_NAMES).trim().split(/\s+/).join('|')})$`);
