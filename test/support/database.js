/** Runs `task(store)` on Carp's object store, from the page, and gives the results of the requests that it returns. */
export function inDatabase(page, task, ...args) {
  const source = `async (...args) => {
    const done = (request) => new Promise((resolve, reject) => Object.assign(request, { onsuccess: () => resolve(request.result), onerror: reject }));
    const database = await done(indexedDB.open('carp-overlay'));
    const results = await Promise.all((${task})(database.transaction('reports', 'readwrite').objectStore('reports'), ...args).map(done));
    database.close();
    return results;
  }`;
  return page.run(source, ...args);
}

export async function storedMessages(page) {
  const [records] = await inDatabase(page, (store) => [store.getAll()]);
  return records.flatMap((record) => record?.report?.message ?? []).sort();
}
