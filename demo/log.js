const MAX_ENTRIES = 30;

document.addEventListener('boundary-error', ({ detail: { error, info } }) => {
  const entry = document.getElementById('entry').content.cloneNode(true);
  entry.querySelector('.source').textContent = info.source;
  entry.querySelector('.message').textContent = window.ErrorBoundary.getErrorMessage(error);
  entry.querySelector('.stack').textContent = info.componentStack.replaceAll('\n', ' ‹ ');
  const list = document.querySelector('#log ol');
  list.prepend(entry);
  list.children[MAX_ENTRIES]?.remove();
});
