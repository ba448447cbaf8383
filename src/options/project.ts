/** Projects that share a port keep their reports and choices apart by the option `project`. */
import { hash } from '../report/identity.js';

/** A plugin's default. The name alone would not do, since templates give every project the same one. */
export const projectIn = (folder: string, name: string): string => `${name}~${hash([folder])}`;

/** The projects whose data a page reads, its own last. Before it come no project at all, and the name with no folder. */
export const ownersOf = (project: string): string[] => [...new Set(['', project.replace(/~\w{14}$/, ''), project])];
