/* global React, h, render, boundary, flushSync, failLater */
import { expect } from '@open-wc/testing';
import { inFullMatrix } from '../support/matrix.js';
import { script, serve } from '../support/page.js';
import { openReact } from './apps.js';

/** Has every call of React's function `name` go through `count` more frames. */
function deepen(source, name, count) {
  const layers = Array.from(
    { length: count },
    (_, index) =>
      `function ${name}${index || ''}(...args) { const result = ${name}${index + 1}(...args); return result; }`,
  );
  const deepened = source.replace(
    `function ${name}(`,
    `${layers.join('\n')}\nfunction ${name}${count}(`,
  );
  expect(deepened).not.to.equal(source);
  return deepened;
}

const CHANGES = {
  'as it is': (source) => source,
  'with one more frame at the start of a render': (source) => deepen(source, 'pushDispatcher', 1),
  'with six more frames around a render': (source) => deepen(source, 'renderRootSync', 6),
};

for (const react of ['19', ...inFullMatrix('18', 'canary')]) {
  describe(`a flushSync in a handler's helper, in React ${react}`, () => {
    for (const [name, change] of Object.entries(CHANGES)) {
      it(`${name}, hides the clicked boundary for its own error and not for a neighbour's ref`, async () => {
        const source = await (
          await fetch(`/bundle/react.jsx?react=${react}&mode=development`)
        ).text();
        const page = await openReact('', true, {
          head: script(await serve('app.js', change(source))),
        });
        page.run(() => {
          const ref = (node) => void (node && failLater('ref'));
          function App() {
            const [isOpen, setOpen] = React.useState(false);
            function open() {
              flushSync(() => setOpen(true));
              failLater('own');
            }
            return [
              boundary('a', h('button', { onClick: () => void open() })),
              boundary(
                'c',
                h('button', {
                  id: 'late',
                  onClick: async () => (await Promise.resolve(1), open()),
                }),
              ),
              boundary('b', isOpen && h('p', { ref })),
            ];
          }
          render(h(App));
          document.querySelector('button').click();
        });
        await page.shows('a failed');
        expect(page.reported).to.include('ref');
        expect([...page.window.blamed]).to.eql(['a:own']);
        await page.click(page.$('#late'));
        await page.shows('a failed c failed');
        expect([...page.window.blamed]).to.eql(['a:own', 'c:own']);
      });
    }
  });
}
