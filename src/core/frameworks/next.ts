/** Next.js marks `redirect()`, `notFound()` and its bail-outs from a render by the error's `digest`. */
export const NEXT_SIGNAL = /^(?:NEXT_|BAILOUT_TO_|DYNAMIC_SERVER_USAGE|HANGING_PROMISE_REJECTION)/;
