async function reserve() {
  await Promise.reject({ code: 'NO_STOCK' }); // blame
}

export function run() {
  reserve().then(String);
}
