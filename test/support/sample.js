export function sampleFrame(more = {}) {
  return {
    file: 'src/checkout.ts',
    line: 12,
    column: 3,
    function: 'total',
    package: 'src/checkout.ts',
    library: false,
    ...more,
  };
}

export function sampleReport(more = {}) {
  const frames = [sampleFrame(), sampleFrame({ file: 'src/main.ts', line: 4, function: 'run' })];
  const time = new Date(1995, 10, 17, 21, 40, 43).getTime();
  const times = { count: 1, firstSeen: time, lastSeen: time };
  return {
    id: 'a1',
    group: 'g1',
    current: false,
    level: 'warning',
    name: 'Warning',
    message: 'too few items',
    ...times,
    blame: frames[0],
    frames,
    causes: [],
    muted: false,
    ...more,
  };
}

export const exportOf = (...reports) => JSON.stringify({ format: 'carp', version: 1, reports });

/** A report with `text` in every field that holds text. */
export function filledWith(text) {
  // These fields are bounded more tightly, and the whole must stay within what the Vite plugin takes.
  const short = text.slice(0, 500);
  const excerpt = { start: 1, lines: [text], mark: 1 };
  const frame = sampleFrame({
    file: text,
    line: 1,
    function: text,
    package: text,
    why: text,
    via: text,
    args: text,
    parameters: [[short, short]],
    excerpt,
  });
  const frames = [frame, { ...frame, line: 2, library: true }];
  return sampleReport({
    id: text,
    level: 'fatal',
    name: text,
    message: text,
    source: text,
    blame: frame,
    complainer: frame,
    backtrace: true,
    frames,
    causes: [{ name: text, message: text, frames }],
    notes: [text, `Hint: ${short}`],
    request: { method: short, url: short, status: 500, sent: short, answer: short },
    values: [{ label: text, entries: [[text, text]] }],
    trail: [{ time: 0, kind: text, text }],
    page: { url: text, browser: text },
  });
}

/** A failed request, with a hint and the arguments of its frames. */
export function explainedReport(more = {}) {
  const user = { label: 'Object', entries: [['id', '7']] };
  const lines = ['export async function save(date, user) {', '  const body = { date };', '  await post(body);', '}'];
  const blame = sampleFrame({
    function: 'save',
    args: 'date: "2024-13-45", user: {id: 7}',
    parameters: [
      ['date', '"2024-13-45"'],
      ['user', user],
    ],
    excerpt: { start: 10, lines, mark: 9 },
  });
  const caller = sampleFrame({ file: 'src/main.ts', line: 4, function: 'run', args: 'n: 3', parameters: [['n', '3']] });
  const answer = JSON.stringify({ errors: { title: ['is required'] } }, null, 2);
  return sampleReport({
    level: 'error',
    name: 'Error',
    message: 'Request failed',
    blame,
    frames: [blame, caller],
    notes: ['in <Form>', 'Hint: see https://example.test/docs.'],
    request: { method: 'POST', url: '/api/posts', status: 422, sent: '{\n  "title": ""\n}', answer },
    ...more,
  });
}
