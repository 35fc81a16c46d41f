import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { DEFAULT, LIBRARY, LIT, open, script, serve, until } from '../support/page.js';

/** Each `<x-card>` writes its id to `calls` as it connects, and with a minus as it disconnects. */
const CARD = `<script>
  window.calls = [];
  customElements.define('x-card', class extends HTMLElement {
    connectedCallback() { calls.push(this.id); if (window.broken === this.id) boom(); }
    disconnectedCallback() { calls.push('-' + this.id); if (window.broken === '-' + this.id) boom('leaving'); }
  });</script>`;

const boundary = (value, content, id = 'a') =>
  `<error-boundary id="${id}" failed-content="${value}">${content}</error-boundary>`;
const takeCalls = (page) => [...page.window.calls.splice(0)];
const retryButton = (page) => page.$('#a').shadowRoot.querySelector('button');

async function fail(page, id = 'a') {
  page.$(`#${id}`).showError('boom');
  await page.settle();
}

async function reset(page, id = 'a') {
  page.$(`#${id}`).reset();
  await page.settle();
}

describe('failed-content', () => {
  it('is hide when unset, and for a bad value, which warns once', async () => {
    const page = await open(boundary('remove', 'content'));
    const element = page.$('#a');
    await fail(page);
    element.failedContent = 'remove';
    expect([element.failedContent, page.text]).to.eql(['hide', DEFAULT]);
    for (const unset of [null, undefined, '']) {
      element.setAttribute('failed-content', 'KEEP');
      expect(element.failedContent).to.equal('keep');
      element.failedContent = unset;
      expect(element.failedContent).to.equal('hide');
      element.removeAttribute('failed-content');
    }
    expect(page.probe.warned).to.eql([
      '<error-boundary>: failed-content="remove" must be hide, keep or disconnect.',
    ]);
  });

  it('may change while failed, from any value to any other', async () => {
    const page = await open(CARD + boundary('hide', '<x-card id="c">content</x-card>'));
    await fail(page);
    let last = 'hide';
    for (const value of ['keep', 'disconnect', 'hide', 'disconnect', 'keep', 'hide']) {
      takeCalls(page);
      page.$('#a').failedContent = value;
      await page.settle();
      expect(page.text).to.equal(value === 'keep' ? `content ${DEFAULT}` : DEFAULT);
      const expected = value === 'disconnect' ? ['-c'] : last === 'disconnect' ? ['c'] : [];
      expect(takeCalls(page), `${last} to ${value}`).to.eql(expected);
      last = value;
    }
  });
});

describe('failed-content="keep"', () => {
  const FORM = `<input><button onclick="boom()">Save</button>`;

  it('leaves the content usable and focused, with the fallback after it', async () => {
    const page = await open(boundary('keep', `<p slot="fallback">Not saved</p>${FORM}`));
    page.$('input').focus();
    page.$('button').click();
    await page.shows('Save Not saved');
    await sendKeys({ type: 'more' });
    expect(page.$('input').value).to.equal('more');
    page.$('button').click();
    expect(page.caught).to.eql(['a:listener', 'a:listener']);
    await reset(page);
    expect([page.text, page.focused]).to.eql(['Save', page.$('input')]);
  });

  it('gives the focus back from Try again, but not once the visitor has dropped it', async () => {
    const page = await open(boundary('keep', FORM));
    page.$('button').focus();
    await fail(page);
    retryButton(page).focus();
    await reset(page);
    expect(page.focused).to.equal(page.$('button'));
    await fail(page);
    page.$('button').blur();
    await reset(page);
    expect(page.focused).to.equal(page.$('body'));
  });

  it('leaves media, dialogs and popovers alone until it becomes hide', async () => {
    const page = await open(
      boundary('keep', '<video muted></video><dialog></dialog><p popover="manual"></p>'),
    );
    page.$('dialog').showModal();
    await fail(page);
    page.$('p').showPopover();
    page
      .$('video')
      .play()
      .catch(() => {});
    const active = () => [
      !page.$('video').paused,
      page.$('dialog').open,
      !!page.$(':popover-open'),
    ];
    await page.settle();
    expect(active()).to.eql([true, true, true]);
    page.$('#a').failedContent = 'hide';
    await page.settle();
    expect(active()).to.eql([false, false, false]);
  });

  it('still retries what failed', async () => {
    const page = await open(
      `${CARD}<script>broken = 'c'</script>${boundary('keep', '<x-card id="c"></x-card>')}`,
    );
    page.window.broken = null;
    await reset(page);
    expect([takeCalls(page), page.text]).to.eql([['c', '-c', 'c'], '']);
  });
});

describe('failed-content="disconnect"', () => {
  const openCards = async (content, before = '') => {
    const page = await open(CARD + before + boundary('disconnect', content));
    await page.settle();
    return page;
  };

  it('puts the same nodes back in order, with typed text and the focus', async () => {
    const page = await openCards(
      'one<input><p slot="fallback">failed <button>again</button></p><!-- two --><x-card id="c">three</x-card>',
    );
    const [nodes, input] = [[...page.$('#a').childNodes], page.$('input')];
    input.focus();
    await sendKeys({ type: 'typed' });
    await fail(page);
    expect([page.text, input.isConnected]).to.eql(['failed again', false]);
    expect(page.focused).to.equal(page.$('button'));
    await reset(page);
    expect([...page.$('#a').childNodes]).to.have.ordered.members(nodes);
    expect(page.focused).to.equal(input);
    expect([input.value, takeCalls(page)]).to.eql(['typed', ['c', '-c', 'c']]);
  });

  it('connects an element that failed to connect once for each reset', async () => {
    const page = await openCards(
      '<div><x-card id="c">ok</x-card></div>',
      `<script>broken = 'c'</script>`,
    );
    expect(takeCalls(page)).to.eql(['c', '-c']);
    await reset(page);
    expect([takeCalls(page), page.text]).to.eql([['c', '-c'], DEFAULT]);
    page.window.broken = null;
    await reset(page);
    expect([takeCalls(page), page.text]).to.eql([['c'], 'ok']);
    await page.reports(2);
  });

  it('retries a Lit render, whose styles survive', async () => {
    const page = await open(
      `<script>window.broken = true;
      customElements.define('x-lit', class extends Lit.LitElement {
        static styles = Lit.css\`:host { color: red }\`;
        render() { if (broken) boom(); return 'ok'; }
      })</script>${boundary('disconnect', '<x-lit></x-lit>')}`,
      { head: LIBRARY + LIT },
    );
    await until(() => !page.$('x-lit'));
    page.window.broken = false;
    await reset(page);
    await page.shows('ok');
    expect(page.window.getComputedStyle(page.$('x-lit')).color).to.equal('rgb(255, 0, 0)');
  });

  it('fails again for a script, and lets the parser finish first', async () => {
    const page = await openCards(
      `<p id="p"></p><script>boom()</script><script src="${await serve('a.js', 'p.append("late")')}"></script>`,
    );
    expect(page.$('p')).to.equal(null);
    await reset(page);
    expect([page.text, page.$('p'), page.reported]).to.eql([DEFAULT, null, ['boom']]);
  });

  it('ends polling and frames, and frees the form around it', async () => {
    const page = await open(`<script>
      customElements.define('x-poll', class extends HTMLElement {
        connectedCallback() { window.polling = setInterval(() => window.broken && boom(), 1); }
        disconnectedCallback() { window.polling = clearInterval(polling); }
      })</script>
      <form>${boundary('disconnect', '<x-poll></x-poll><iframe></iframe><input name="n" required>')}</form>`);
    const state = () => [!!page.window.polling, page.window.length, page.$('form').checkValidity()];
    expect(state()).to.eql([true, 1, false]);
    page.window.broken = true;
    await page.shows(DEFAULT);
    await page.reports(1);
    expect(state()).to.eql([false, 0, true]);
    page.window.broken = false;
    await reset(page);
    expect(state()).to.eql([true, 1, false]);
  });

  it("keeps the errors of content that is out, which are not the page's", async () => {
    const page = await open(`<script>
      customElements.define('x-late', class extends HTMLElement {
        connectedCallback() { new Promise((resolve) => (window.answer = resolve)).then(() => boom('late')); }
        disconnectedCallback() { boom('leaving'); }
      })</script>
      <error-boundary id="page" catch-all>${boundary('disconnect', '<x-late>content</x-late>')}</error-boundary>`);
    await fail(page);
    page.window.answer();
    await page.reports(2);
    expect(page.caught).to.eql(['a:manual', 'a:lifecycle', 'a:promise']);
    await reset(page);
    expect([page.text, page.reported]).to.eql(['content', ['leaving', 'late']]);
  });

  it("ends a Shoelace dialog's hold on scrolling and on Tab", async () => {
    const page = await open(
      `${boundary('disconnect', '<sl-dialog label="Edit"><button onclick="boom()">Save</button></sl-dialog>')}<input>`,
      { head: LIBRARY + script('/bundle/shoelace-dialog.js') },
    );
    await page.$('sl-dialog').updateComplete;
    await page.$('sl-dialog').show();
    expect(page.$('.sl-scroll-lock')).not.to.equal(null);
    await page.click(page.$('button'));
    await page.shows(DEFAULT);
    expect(page.$('.sl-scroll-lock')).to.equal(null);
    expect(page.focused).to.equal(retryButton(page));
    await sendKeys({ press: 'Tab' });
    expect(page.focused).to.equal(page.$('input'));
    await reset(page);
    expect(page.text).to.contain('Save');
  });

  it('leaves the styles that a fallback may need', async () => {
    const page = await openCards('<style>p { color: red }</style><p slot="fallback">failed</p>');
    await fail(page);
    expect(page.window.getComputedStyle(page.$('p')).color).to.equal('rgb(255, 0, 0)');
  });

  it('builds a content template anew, and never reconnects the old content', async () => {
    const page = await openCards(
      '<template data-boundary-content><x-card id="t">built</x-card></template><x-card id="c">plain</x-card>',
    );
    const old = page.$('#t');
    await fail(page);
    expect(page.$('x-card')).to.equal(null);
    takeCalls(page);
    await reset(page);
    expect([page.text, takeCalls(page).sort(), old.isConnected]).to.eql([
      'built plain',
      ['c', 't'],
      false,
    ]);
  });

  for (const value of ['hide', 'keep', 'disconnect']) {
    it(`resets a failed boundary inside, whose content connects once: ${value}`, async () => {
      const inner = `<template data-boundary-content><x-card id="t">built</x-card></template><x-card id="c">inner</x-card>`;
      const page = await openCards(boundary(value, inner, 'b'), `<script>broken = 'c'</script>`);
      expect(page.caught).to.eql(['b:lifecycle']);
      await fail(page);
      page.window.broken = null;
      takeCalls(page);
      await reset(page);
      expect([page.text, takeCalls(page).sort()]).to.eql(['built inner', ['c', 't']]);
    });
  }

  it('takes out children that are added while failed, and puts them back in their place', async () => {
    const page = await openCards('<p>two</p>');
    await fail(page);
    page.$('#a').insertAdjacentHTML('afterbegin', '<p>one</p>');
    page.$('#a').insertAdjacentHTML('beforeend', '<p>three</p>');
    await until(() => !page.$('p'));
    await reset(page);
    expect(page.text).to.equal('one two three');
  });

  it('drops the old content when the page replaces the children', async () => {
    const page = await openCards('<p>old</p>');
    await fail(page);
    page.$('#a').innerHTML = '<p>new</p>';
    await reset(page);
    expect(page.text).to.equal('new');
  });

  it('leaves a node where the page has put it meanwhile', async () => {
    const page = await openCards('<p>moved</p><b>stays</b>');
    const paragraph = page.$('p');
    await fail(page);
    page.$('body').append(paragraph);
    await reset(page);
    expect(page.text).to.equal('stays moved');
  });

  it('stays failed through a move, and a clone starts healthy with the content', async () => {
    const page = await openCards('<x-card id="c">content</x-card>');
    await fail(page);
    takeCalls(page);
    page.$('body').prepend(page.$('#a'));
    await page.settle();
    expect([page.text, takeCalls(page)]).to.eql([DEFAULT, []]);
    page.$('body').append(page.$('#a').cloneNode(true));
    await page.settle();
    expect([page.text, takeCalls(page)]).to.eql([`${DEFAULT} content`, ['c']]);
    await reset(page);
    expect(page.text).to.equal('content content');
  });
});
