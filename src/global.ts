/** Types for the global that the script tag defines. */
import type * as api from './index.js';

declare global {
  var Carp: typeof api;
}
