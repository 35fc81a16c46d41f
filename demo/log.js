// Lists each error of the page, newest first: those that a boundary takes, and the misses.
const MAX_ENTRIES = 30;
const list = document.querySelector('#log ol');
const caught = new WeakSet();
let count = 0;

function addEntry(source, error, stack) {
  const entry = document.getElementById('entry').content.cloneNode(true);
  entry.querySelector('.source').textContent = source;
  entry.querySelector('.message').textContent = window.ErrorBoundary.getErrorMessage(error);
  entry.querySelector('.stack').textContent = stack;
  list.prepend(entry);
  list.children[MAX_ENTRIES]?.remove();
  list.scrollTop = 0;
  document.getElementById('count-of-errors').textContent =
    ++count === 1 ? '1 error' : `${count} errors, newest first`;
}

document.addEventListener('boundary-error', ({ detail: { error, info } }) => {
  caught.add(error);
  addEntry(info.source, error, info.componentStack.replaceAll('\n', ' ‹ '));
});

// The library listens first, so by now a boundary has taken the error or none will.
window.addEventListener('error', ({ error }) => {
  if (!caught.has(error)) addEntry('missed', error, '');
});
