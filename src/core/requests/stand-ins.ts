/** A failed request is a caught report until an error or a log tells of the same request. That report says more. */
import type { FailedRequest } from '../../report/types.js';
import type { RecordCapture } from '../sources/record.js';
import { take } from '../sources/takers.js';

/** The way to withdraw each request's caught report, or false once an ordinary report has told of the request. */
const standIns = new WeakMap<FailedRequest, (() => void) | false | undefined>();

export const takeInPlaceOfRequest: RecordCapture = (capture, origin) => {
  const { request, caught } = capture;
  if (!request) return take(capture, origin);
  const withdraw = standIns.get(request);
  if (withdraw) withdraw();
  else if (caught && withdraw === false) return undefined;
  const markHandled = take(capture, origin);
  standIns.set(request, !!caught && markHandled);
  // The request has failed whatever the app does with its error, so the app cannot withdraw that report.
  return caught ? undefined : markHandled;
};
