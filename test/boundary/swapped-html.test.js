import { expect } from '@open-wc/testing';
import { shareOf } from '../support/matrix.js';
import { LIBRARY, PROBE, open, openUrl, script, serve, uniqueUrl, until } from '../support/page.js';

const from = (path) => script(`/test/node_modules/${path}`);
const IDIOMORPH = from('idiomorph/dist/idiomorph.js');
const HTMX2 = from('htmx2/dist/htmx.js');
const HTMX4 = from('htmx.org/dist/htmx.js');
const TURBO = from('@hotwired/turbo/dist/turbo.es2017-umd.js');

const pageOf = (head, body) =>
  `<!doctype html><html><head>${PROBE}${LIBRARY}${head}</head><body>${body}</body></html>`;

const FALLBACKS = {
  slotted: (word) => `<div slot="fallback">${word} <b data-boundary-error="message"></b></div>`,
  built: (word) =>
    `<template slot="fallback">${word} <b data-boundary-error="message"></b></template>`,
};
const CONTENTS = {
  plain: (word) => `<div>${word}</div> text`,
  // What follows the template is of the same kinds as what it builds, so a morph reuses those nodes.
  template: (word) =>
    `<template data-boundary-content><div>${word}</div> </template><div>text</div>`,
};

/** Each kind of boundary, as functions from a word to its markup and to what it then shows. */
const KINDS = ['hide', 'keep', 'disconnect'].flatMap((value) =>
  Object.entries(CONTENTS).flatMap(([contentKind, content]) =>
    Object.entries(FALLBACKS).map(([fallbackKind, fallback]) => ({
      name: `${value}, ${contentKind} content, ${fallbackKind} fallback`,
      markup: (word) =>
        `<error-boundary id="a" failed-content="${value}">${content(word)}${fallback(`no-${word}`)}</error-boundary>`,
      failed: (word) => `${value === 'keep' ? `${word} text ` : ''}no-${word} boom`,
    })),
  ),
);

async function expectState(page, isFailed, text, name) {
  await page.settle();
  const boundary = page.$('#a');
  expect([boundary.hasError, boundary.hasAttribute('has-error'), page.text], name).to.eql([
    isFailed,
    isFailed,
    text,
  ]);
}

async function expectFailAndReset(page, kind, word) {
  await expectState(page, false, `${word} text`, kind.name);
  page.$('#a').showError('boom');
  await expectState(page, true, kind.failed(word), kind.name);
  page.$('#a').reset();
  await expectState(page, false, `${word} text`, kind.name);
}

const inside = (markup) => markup.replace(/^<[^>]+>|<[^>]+>$/g, '');

async function swap(page, html, style) {
  const url = await serve('part.html', html);
  await page.run((url, swap) => window.htmx.ajax('GET', url, { target: '#a', swap }), url, style);
}

const MORPHS = {
  idiomorph: [IDIOMORPH, (page, html) => page.window.Idiomorph.morph(page.$('#a'), html)],
  "idiomorph's innerHTML": [
    IDIOMORPH,
    (page, html) =>
      page.window.Idiomorph.morph(page.$('#a'), inside(html), { morphStyle: 'innerHTML' }),
  ],
  'htmx 2 with idiomorph': [
    HTMX2 + from('idiomorph/dist/idiomorph-ext.js'),
    (page, html) => {
      page.$('body').setAttribute('hx-ext', 'morph');
      return swap(page, html, 'morph');
    },
  ],
  "htmx 2's innerHTML": [HTMX2, (page, html) => swap(page, inside(html), 'innerHTML')],
  "htmx 4's outerMorph": [HTMX4, (page, html) => swap(page, html, 'outerMorph')],
  "htmx 4's innerMorph": [HTMX4, (page, html) => swap(page, inside(html), 'innerMorph')],
  "Turbo's stream": [
    TURBO,
    async (page, html) => {
      page.window.Turbo.renderStreamMessage(
        `<turbo-stream action="replace" method="morph" target="a"><template>${html}</template></turbo-stream>`,
      );
      await until(() => !page.$('turbo-stream'));
    },
  ],
};

for (const [name, [head, morph]] of Object.entries(MORPHS)) {
  describe(`a boundary that is rewritten by ${name}`, () => {
    async function forEachKind(check) {
      const page = await openUrl(await serve('page.html', pageOf(head, '')));
      for (const kind of shareOf(KINDS, name, Object.keys(MORPHS))) {
        page.$('body').innerHTML = kind.markup('old');
        const boundary = page.$('#a');
        await check(page, kind);
        expect(page.$('#a'), 'the boundary').to.equal(boundary);
      }
      expect([page.reported, [...page.probe.warned]]).to.eql([[], []]);
    }

    it('shows its content once, for the same markup and for new', () =>
      forEachKind(async (page, kind) => {
        await morph(page, kind.markup('old'));
        await expectState(page, false, 'old text', kind.name);
        await morph(page, kind.markup('new'));
        await expectFailAndReset(page, kind, 'new');
      }));

    it('stays failed in attribute, property and view, and resets to the new content', () =>
      forEachKind(async (page, kind) => {
        page.$('#a').showError('boom');
        await page.settle();
        for (const word of ['old', 'new']) {
          await morph(page, kind.markup(word));
          await expectState(page, true, kind.failed(word), kind.name);
        }
        page.$('#a').reset();
        await expectFailAndReset(page, kind, 'new');
      }));

    it('keeps its own state when the markup was saved in the other', () =>
      forEachKind(async (page, kind) => {
        const healthy = page.$('#a').outerHTML;
        page.$('#a').showError('boom');
        await page.settle();
        const failed = page.$('#a').outerHTML;
        for (const saved of [failed, healthy]) {
          await morph(page, saved);
          await expectState(page, true, kind.failed('old'), kind.name);
        }
        page.$('#a').reset();
        await page.settle();
        await morph(page, failed);
        await expectFailAndReset(page, kind, 'old');
      }));
  });
}

describe('a morph', () => {
  const openWith = (markup) => open(markup, { head: LIBRARY + IDIOMORPH });

  it('of the whole page, as Turbo refreshes it, leaves a failed boundary failed', async () => {
    const head = `${TURBO}<meta name="turbo-refresh-method" content="morph">`;
    const kind = KINDS.at(-1);
    const url = await serve('page.html', pageOf(head, kind.markup('old')));
    const page = await openUrl(url);
    page.$('#a').showError('boom');
    await serve(url, pageOf(head, kind.markup('new')));
    page.window.Turbo.visit(url, { action: 'replace' });
    await page.shows(kind.failed('new'));
    await expectState(page, true, kind.failed('new'));
    page.$('#a').reset();
    await expectFailAndReset(page, kind, 'new');
  });

  it('that changes the keys resets the boundary', async () => {
    const markup = (key) =>
      `<error-boundary id="a" reset-keys="${key}"><template data-boundary-content>${key}</template></error-boundary>`;
    const page = await openWith(markup('one'));
    page.$('#a').showError('boom');
    await page.settle();
    page.window.Idiomorph.morph(page.$('#a'), markup('two'));
    await expectState(page, false, 'two');
  });

  it('may add a content template, or take it away', async () => {
    const plain = '<error-boundary id="a"><p>plain</p></error-boundary>';
    const page = await openWith(plain);
    page.window.Idiomorph.morph(page.$('#a'), KINDS[2].markup('built'));
    await expectState(page, false, 'built text');
    page.window.Idiomorph.morph(page.$('#a'), plain);
    await expectState(page, false, 'plain');
  });

  it("leaves a rendered fallback's button working", async () => {
    const markup = '<error-boundary id="a"><p>content</p><div>more</div></error-boundary>';
    const page = await openWith(markup.replace('<div>more</div>', ''));
    page.$('#a').fallbackRender = ({ reset }) =>
      Object.assign(page.window.document.createElement('button'), {
        onclick: reset,
        textContent: 'again',
      });
    page.$('#a').showError('boom');
    await page.settle();
    page.window.Idiomorph.morph(page.$('#a'), markup);
    await expectState(page, true, 'again');
    page.$('button').click();
    await expectState(page, false, 'content more');
  });
});

const withoutComments = (html) => html.replace(/<!--.*?-->/g, '');

describe('a boundary that is saved and put back starts healthy, with its content once', () => {
  /** Each leaves the page and returns. A link to another page is there for those that need it. */
  const goBack = async (page) => {
    // In WebKit, a frame that a script added has no entry of its own to go back to.
    page.window.history.pushState(page.window.history.state, '');
    page.$('a').click();
    await until(
      () => page.text === 'elsewhere' && page.window.location.href.endsWith('other.html'),
    );
    await page.settle();
    page.window.history.back();
    await until(() => page.$('#a'));
  };
  const TRIPS = {
    'innerHTML, without comments': [
      '',
      (page) => (page.$('body').innerHTML = withoutComments(page.$('body').innerHTML)),
    ],
    'Back in htmx 2': [HTMX2, goBack],
    'Back in htmx 4, with its history cache': [
      HTMX4 + from('htmx.org/dist/ext/hx-history-cache.js'),
      goBack,
    ],
    "Back to Turbo's cache": [TURBO, goBack],
  };

  for (const [name, [head, trip]] of Object.entries(TRIPS)) {
    for (const isFailed of [false, true]) {
      it(`${name}: ${isFailed ? 'failed' : 'healthy'}`, async () => {
        const other = await serve('other.html', pageOf(head, 'elsewhere'));
        // WebKit allows only a hundred changes of the history in ten seconds.
        const few = isFailed ? [KINDS[3], KINDS[8]] : [KINDS[2]];
        for (const kind of trip === goBack ? few : shareOf(KINDS, isFailed, [false, true])) {
          const link = `<a href="${other}" hx-get="${other}" hx-target="body" hx-push-url="true"></a>`;
          const url = await serve(uniqueUrl('page.html'), pageOf(head, kind.markup('old') + link));
          const page = await openUrl(url);
          // So that only the library's own copy can bring the content back.
          await serve(url, pageOf(head, 'fetched again'));
          const before = page.$('#a');
          if (isFailed) before.showError('boom');
          await page.settle();
          await trip(page);
          expect(page.$('#a')).not.to.equal(before);
          await expectFailAndReset(page, kind, 'old');
          page.frame.remove();
        }
      });
    }
  }

  it('served as a page', async () => {
    for (const kind of KINDS) {
      const page = await open(kind.markup('old'));
      page.$('#a').showError('boom');
      await page.settle();
      await expectFailAndReset(await open(page.$('#a').outerHTML), kind, 'old');
    }
  });
});
