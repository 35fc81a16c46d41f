import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { until } from '../support/page.js';
import { failedIn, MODES, openApp } from './apps.js';
import { appOf, KINDS, WIDGETS } from './widgets.js';

const names = Object.keys(WIDGETS);
const variants = Object.keys(KINDS).flatMap((kind) =>
  Object.keys(MODES).map((mode) => [kind, mode]),
);

/** Has `write` tell all subscribers until `condition` holds. */
const writeUntil = (write, condition) => until(() => condition() || void write());

async function stage(page, name, culprit) {
  const { window } = page;
  const errors = () => page.probe.reported.length + page.probe.logged.length;
  const before = errors();
  window.painted.clear();
  const broken = (window.broken = culprit + ++window.round);
  // The page goes first, so that a loop which all of them share is not one that a widget started.
  if (culprit === 'page') window.setTimeout(window.startInPage, 0, names.indexOf(name));
  await page.settle();
  window.show(names.indexOf(name));

  // The page's subscriber is no component's, so its error would be that of a writer in a boundary.
  const write =
    culprit === 'page'
      ? () => window.setTimeout(window.write)
      : () => page.$('#writer button')?.click();
  await writeUntil(write, () => errors() > before || window.broken !== broken);
  await until(() => errors() > before);
  await page.settle();
  expect(failedIn(page), `${name}, failing in ${culprit}`).to.eql(
    culprit === 'page' ? [] : [culprit],
  );

  if (culprit !== 'page') {
    if (name.startsWith('Chart.js')) window.stopAll();
    window.painted.clear();
    page.$('[has-error]').reset();
    await writeUntil(write, () => window.painted.has(broken)).catch(() =>
      expect.fail(`${name} did not recover`),
    );
    expect(failedIn(page), `${name}, after Try again`).to.eql([]);
  }
  window.stopAll();
  window.clear();
}

describe('the right boundary alone fails, and Try again recovers', () => {
  for (const variant of variants) {
    it(`in ${variant.join(', ')}`, async () => {
      const page = await openApp(appOf(variant[0]), MODES[variant[1]]);
      for (const name of shareOf(names, variant, variants)) {
        for (const culprit of ['a', 'b', 'page']) await stage(page, name, culprit);
      }
    });
  }
});
