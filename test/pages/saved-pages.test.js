import { expect } from '@open-wc/testing';
import { openUrl, PROBE, serve } from '../support/page.js';

const tag = (attributes = '') =>
  `<script ${attributes} src="/dist/error-boundary.min.js"></script>`;

const html = ({ head = '', end = '', charset = 'utf-8' }) => `<!doctype html>
<meta charset="${charset}">${PROBE}${head}
<body>
<error-boundary id="a" reset-keys="one,
two">
  <template data-boundary-content><button onclick="boom('café')">Go</button></template>
  <p slot="fallback"><span data-boundary-error="message"></span> <a data-boundary-reset>Again</a></p>
</error-boundary>
${end}`;

const inHead = html({ head: tag() });
const units = (text) => Array.from(text, (character) => character.charCodeAt(0));

const PAGES = {
  'the script in the head': inHead,
  'the script at the end of the body': html({ end: tag() }),
  'a deferred script': html({ head: tag('defer') }),
  'an async script': html({ head: tag('async') }),
  'a byte-order mark': `\ufeff${inHead}`,
  CRLF: inHead.replaceAll('\n', '\r\n'),
  'upper-case tags and attributes': inHead.replace(
    /(?<=<\/?)[a-z-]+|(?<= )(data-[a-z-]+|reset-keys|slot|onclick)/g,
    (name) => name.toUpperCase(),
  ),
  'no doctype': inHead.replace('<!doctype html>', ''),
  'Windows-1252': new Uint8Array(units(html({ head: tag(), charset: 'windows-1252' }))),
};

describe('a page works the same with', () => {
  for (const [name, body] of Object.entries(PAGES)) {
    it(name, async () => {
      const page = await openUrl(await serve('page.html', body, { 'content-type': 'text/html' }));
      await page.shows('Go');
      expect([...page.$('#a').resetKeys]).to.eql(['one', 'two']);
      page.$('button').click();
      await page.shows('café Again');
      page.$('a').click();
      await page.shows('Go');
      await page.reports(1);
    });
  }
});

describe('the classic script', () => {
  it('is ASCII', async () => {
    const bytes = new Uint8Array(await (await fetch('/dist/error-boundary.min.js')).arrayBuffer());
    expect(bytes.length).to.be.above(1000);
    expect(bytes.findIndex((byte) => byte > 127)).to.equal(-1);
  });
});
