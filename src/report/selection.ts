import type { Report, Selection } from './types.js';

/** A program that knows nothing of caught reports gets none. */
export const isSelected = (report: Report, which?: Selection): boolean => !report.caught || !!which?.caught;
