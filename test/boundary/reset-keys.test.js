import { expect } from '@open-wc/testing';
import { LIBRARY, LIT, open } from '../support/page.js';

async function failed(attributes = '') {
  const page = await open(`<error-boundary id="a" ${attributes}></error-boundary>`);
  const boundary = page.$('#a');
  boundary.showError('boom');
  await boundary.updateComplete;
  return { page, boundary };
}

describe('reset keys', () => {
  it('are read from JSON, from text and from any value', async () => {
    const { boundary } = await failed();
    const object = {};
    for (const [value, keys] of [
      ['u1, 3', ['u1', '3']],
      [' [1, "a,b", null]', [1, 'a,b', null]],
      ['[1, 2', ['[1', '2']],
      ['7', ['7']],
      ['', []],
      [null, []],
      [undefined, []],
      [0, [0]],
      [object, [object]],
    ]) {
      boundary.resetKeys = value;
      expect([...boundary.resetKeys]).to.eql(keys);
    }
  });

  it('clear the error in the next update, and say what changed', async () => {
    const { page, boundary } = await failed('reset-keys="u1"');
    boundary.setAttribute('reset-keys', 'u2');
    expect(boundary.hasError).to.equal(true);
    await boundary.updateComplete;
    expect(boundary.hasError).to.equal(false);
    expect(page.probe.resets).to.eql([{ id: 'a', reason: 'keys', prev: ['u1'], next: ['u2'] }]);
  });

  const SAME = {
    'an equal array': ['reset-keys="a"', (boundary) => (boundary.resetKeys = ['a'])],
    'an empty array for none': ['', (boundary) => (boundary.resetKeys = [])],
    'the same JSON objects': [
      `reset-keys='[{}]'`,
      (boundary) => boundary.setAttribute('reset-keys', '[{}]'),
    ],
    'a change that is undone': [
      'reset-keys="a"',
      (boundary) => {
        boundary.resetKeys = ['b'];
        boundary.setAttribute('reset-keys', 'a');
      },
    ],
  };
  for (const [name, [attributes, write]] of Object.entries(SAME)) {
    it(`do not change with ${name}`, async () => {
      const { boundary } = await failed(attributes);
      write(boundary);
      await boundary.updateComplete;
      expect(boundary.hasError).to.equal(true);
    });
  }

  it('are copied, and compared with Object.is', async () => {
    const { page, boundary } = await failed();
    const keys = [NaN, 0];
    for (const [change, resets] of [
      [() => {}, 1],
      [() => {}, 1],
      [() => (keys[1] = -0), 2],
      [() => keys.push(undefined), 3],
    ]) {
      change();
      boundary.resetKeys = keys;
      await boundary.updateComplete;
      expect(page.probe.resets).to.have.length(resets);
      boundary.showError('boom');
      await boundary.updateComplete;
    }
  });

  it('do not clear the error that their own change causes, but the next change does', async () => {
    const page = await open(
      `<error-boundary id="a"><x-user></x-user></error-boundary><script>
      customElements.define('x-user', class extends HTMLElement {
        static observedAttributes = ['user'];
        attributeChangedCallback(name, old, user) { if (user === 'bad') boom(); this.textContent = user; }
      })</script>`,
      { head: LIBRARY + LIT },
    );
    const boundary = page.$('#a');
    for (const [user, hasError] of [
      ['one', false],
      ['bad', true],
      ['two', false],
    ]) {
      page.$('x-user').setAttribute('user', user);
      boundary.resetKeys = [user];
      await page.settle();
      expect(boundary.hasError).to.equal(hasError);
    }
    expect([page.text, page.probe.resets.length]).to.eql(['two', 1]);
  });
});
