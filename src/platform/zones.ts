interface ZoneGlobal {
  Zone?: { __symbol__?: unknown; root: { run<T>(task: () => T): T } };
}

/**
 * Under zone.js, each timer, promise and listener belongs to the zone that made it, and Angular checks its templates
 * after each. Were Carp's among them, a template that warns would be checked for ever. Nothing watches the root zone.
 */
export function outsideZones<T>(task: () => T): T {
  // To read a global that is not there makes the browser search the document for that name.
  const Zone = Object.hasOwn(globalThis, 'Zone') ? (globalThis as ZoneGlobal).Zone : undefined;
  return Zone?.__symbol__ ? Zone.root.run(task) : task();
}
