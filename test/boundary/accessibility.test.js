import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { axeViolations, open, until } from '../support/page.js';

const retryButton = (page) => page.$('#a').shadowRoot.querySelector('button');

describe('accessibility', () => {
  const LOOKS = {
    light: '',
    'dark and right-to-left': 'dir="rtl" style="color-scheme: dark; color: #eee; background: #111"',
  };
  for (const [name, attributes] of Object.entries(LOOKS)) {
    it(`the default fallback is an alert that passes axe: ${name}`, async () => {
      const page = await open(
        `<main ${attributes}><h1>Page</h1><error-boundary id="a"></error-boundary></main>`,
      );
      page.$('#a').showError('boom');
      await page.$('#a').updateComplete;
      expect(retryButton(page).closest('[role=alert]')).not.to.equal(null);
      expect(await axeViolations(page)).to.eql([]);
    });
  }

  it('focus goes to the fallback and returns on reset, by keyboard', async () => {
    const page = await open(
      `<error-boundary id="a"><input><button onclick="boom()">go</button></error-boundary>`,
    );
    await page.click(page.$('input'));
    page.$('button').focus();
    await sendKeys({ press: 'Enter' });
    await until(() => page.focused === retryButton(page));
    await sendKeys({ press: 'Enter' });
    await until(() => page.focused === page.$('button'));
  });

  it('focus that is elsewhere stays there', async () => {
    const page = await open(`<input><error-boundary id="a"><button>go</button></error-boundary>`);
    const boundary = page.$('#a');
    page.$('input').focus();
    boundary.showError('boom');
    await boundary.updateComplete;
    expect(page.focused).to.equal(page.$('input'));
    boundary.reset();
    page.$('button').focus();
    await boundary.updateComplete;
    page.$('button').focus();
    boundary.showError('boom');
    await boundary.updateComplete;
    page.$('input').focus();
    boundary.reset();
    await boundary.updateComplete;
    expect(page.focused).to.equal(page.$('input'));
  });

  it('a fallback with no control takes the focus itself', async () => {
    const page = await open(
      `<error-boundary id="a"><input><p slot="fallback">Sorry</p></error-boundary>`,
    );
    const boundary = page.$('#a');
    page.$('input').focus();
    boundary.showError('boom');
    await until(() => page.focused === page.$('p'));
    boundary.reset();
    await until(() => page.focused === page.$('input'));
    boundary.fallbackRender = () => 'Only text';
    boundary.showError('boom');
    await until(() => page.focused.role === 'alert');
  });

  it('focus stays on Try again when the retry fails', async () => {
    const page = await open(`<error-boundary id="a"><x-card></x-card></error-boundary><script>
      customElements.define('x-card', class extends HTMLElement { connectedCallback() { setTimeout(boom); } })</script>`);
    await page.reports(1);
    retryButton(page).focus();
    retryButton(page).click();
    await page.reports(2);
    expect(page.focused).to.equal(retryButton(page));
  });

  for (const mode of ['open', 'closed']) {
    it(`a modal dialog in failed content (${mode} root) does not leave the page inert`, async () => {
      const page = await open(`<input><error-boundary id="a"><div></div></error-boundary>`);
      const root = page.$('div').attachShadow({ mode });
      root.innerHTML = '<dialog><button onclick="boom()">go</button></dialog>';
      root.firstChild.showModal();
      root.querySelector('button').click();
      await page.$('#a').updateComplete;
      page.$('input').focus();
      expect(page.focused).to.equal(page.$('input'));
    });
  }

  it('a modal dialog that failed content opens later is closed too', async () => {
    const page = await open(`<error-boundary id="a"><dialog></dialog></error-boundary>`);
    page.$('#a').showError('boom');
    await page.$('#a').updateComplete;
    page.$('dialog').showModal();
    await until(() => !page.$('dialog').open);
  });

  it('so is one in a shadow root, but not one in the fallback', async () => {
    const page = await open(
      `<error-boundary id="a"><p></p><p slot="fallback"></p></error-boundary>`,
    );
    page.$('#a').showError('boom');
    await page.$('#a').updateComplete;
    const [inContent, inFallback] = Array.from(page.$('#a').children, (host) => {
      const root = host.attachShadow({ mode: 'closed' });
      root.innerHTML = '<dialog></dialog>';
      return root.firstChild;
    });
    inFallback.showModal();
    inContent.showModal();
    await until(() => !inContent.open);
    expect(inFallback.open).to.equal(true);
  });

  it('media in failed content is paused, and other media plays on', async () => {
    const page = await open(
      `<video muted></video><error-boundary id="a"><p><video muted></video></p></error-boundary>`,
    );
    const videos = [...page.window.document.querySelectorAll('video')];
    // With no source a video waits, unpaused, for one.
    for (const video of videos) video.play().catch(() => {});
    expect(videos.map((video) => video.paused)).to.eql([false, false]);
    page.$('#a').showError('boom');
    await page.$('#a').updateComplete;
    expect(videos.map((video) => video.paused)).to.eql([false, true]);
  });
});
