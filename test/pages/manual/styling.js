// The examples of how a fallback looks and reads.
import { expect } from '@open-wc/testing';
import { code } from '../../support/examples.js';
import { DEFAULT, open } from '../../support/page.js';
import { clickAndSee, FAILING, html } from './checks.js';

export default {
  'translated.html': html('Das hat nicht geklappt. Noch einmal'),
  async 'polite.html'(name) {
    const page = await open(code[name]);
    await clickAndSee(page, 'This row was not saved.');
    expect(page.$('error-boundary').shadowRoot.querySelector('[role=alert]')).to.equal(null);
  },
  async 'parts.css'(name) {
    const page = await open(`<style>${code[name]}</style>${FAILING}`);
    await clickAndSee(page, DEFAULT);
    const style = (part) =>
      page.window.getComputedStyle(page.$('#a').shadowRoot.querySelector(`[part=${part}]`));
    expect([style('fallback').borderTopStyle, style('retry').fontWeight]).to.eql(['dashed', '700']);
  },
  async 'layers.css'(name) {
    const body = '<error-boundary>Content<p slot="fallback">Fallback</p></error-boundary>';
    const page = await open(body, { head: `<link rel="stylesheet" href="/manual/${name}">` });
    await page.shows('Content');
    page
      .$('head')
      .insertAdjacentHTML('beforeend', '<style>@layer components { p { display: block } }</style>');
    await page.shows('Content Fallback');
  },
};
