import { assign, render } from '@solidjs/web';
import { clickRow, fail } from '../fixtures/apps/page.js';

/** Does what Solid's compiler makes of JSX. */
function h(tag, props, ...children) {
  const element = document.createElement(tag);
  assign(element, props, true);
  element.append(...children);
  return element;
}

const buttons = () => [
  h('button', { id: 'fail', onClick: fail }),
  h('button', { id: 'fine', onClick() {} }, 'ok'),
];

render(
  () => h('div', { id: 'row', onClick: clickRow }, h('error-boundary', { id: 'a' }, ...buttons())),
  document.getElementById('app'),
);
