// Shows each card's markup as the file has it, since the live page has changed by now.
const source = new DOMParser().parseFromString(
  await (await fetch(location.href)).text(),
  'text/html',
);

for (const stage of source.querySelectorAll('.stage')) {
  const text = stage.innerHTML.replace(/^\n|\s+$/g, '').replaceAll('=""', '');
  const indent = new RegExp(`^ {0,${text.search(/\S/)}}`, 'gm');
  const details = document.getElementById('markup').content.cloneNode(true);
  details.querySelector('code').textContent = text.replace(indent, '');
  document.getElementById(stage.closest('section').id).append(details);
}
