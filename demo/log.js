// Lists each error of the page, newest first, with what `dist/debug.js` says of it in the console.
const MAX_ENTRIES = 30;
const DEBUG_PREFIX = '<error-boundary>:';
const list = document.querySelector('#log ol');
let count = 0;
/** The entry of an error that a boundary has just taken. Its explanation comes next. */
let unexplained;

function addEntry(source) {
  const entry = document.getElementById('entry').content.firstElementChild.cloneNode(true);
  entry.querySelector('.source').textContent = source;
  list.prepend(entry);
  list.children[MAX_ENTRIES]?.remove();
  list.scrollTop = 0;
  document.getElementById('count-of-errors').textContent =
    ++count === 1 ? '1 error' : `${count} errors, newest first`;
  return entry;
}

/** Fills in a format as the console does, with a tag's name for each live node. */
function toLines(format, ...values) {
  const toText = (value) => (value instanceof Element ? `<${value.localName}>` : value);
  const lines = format.slice(DEBUG_PREFIX.length).split('\n');
  return lines.map((line) => line.replace(/%[os]/g, () => toText(values.shift())).trim());
}

function explain([verdict, ...reasons]) {
  const entry = unexplained ?? addEntry('missed');
  unexplained = undefined;
  entry.querySelector('.message').textContent = verdict;
  for (const textContent of reasons)
    entry.append(Object.assign(document.createElement('p'), { textContent }));
}

document.addEventListener('boundary-error', ({ detail: { error, info } }) => {
  unexplained = addEntry(info.source);
  unexplained.querySelector('.message').textContent = window.ErrorBoundary.getErrorMessage(error);
});

const { info } = console;
console.info = (...args) => {
  info(...args);
  if (typeof args[0] === 'string' && args[0].startsWith(DEBUG_PREFIX)) explain(toLines(...args));
};
