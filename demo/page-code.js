// Code of the page that belongs to no component.

async function load(url, signal) {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

// The button's `onclick` drops this function's promise.
window.showInvoice = async ({ dataset }) => {
  const { number, due } = await load(dataset.url);
  document.getElementById('invoice').value = `${number}: $${due}`;
};

// Nothing ties this script to the boundary, so `run` says whose work it is.
const stock = document.querySelector('#run error-boundary');
window.refreshStock = () =>
  stock.run(async ({ signal }) => {
    const { paper } = await load(stock.dataset.url, signal);
    stock.querySelector('p').textContent = `${paper} reams`;
  });
window.refreshStock();

// All three listeners are this script's, so `ownedBy` says which box each one serves.
const feed = new EventTarget();
for (const output of document.querySelectorAll('#owned output')) {
  const show = ({ detail }) => (output.value = `${detail[output.name].toFixed(2)} ${output.name}`);
  feed.addEventListener('rates', window.ErrorBoundary.ownedBy(output, show));
}
window.publishRates = (changes) => {
  const detail = { EUR: 0.92, JPY: 151.4, GBP: 0.79, ...changes };
  feed.dispatchEvent(new CustomEvent('rates', { detail }));
};
window.publishRates();
