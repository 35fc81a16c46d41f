import { expect } from '@open-wc/testing';
import { DEFAULT, LIBRARY, open, script } from '../support/page.js';

// SES's `lockdown()` freezes the language's built-ins, and refuses to if it finds one changed.
const LOCKDOWN = `${script('/test/node_modules/ses/dist/lockdown.umd.js')}<script>lockdown()</script>`;
const ELEMENT = `${script('/bundle/element-only.js')}<script>ErrorBoundary.ErrorBoundaryElement.define()</script>`;
// Lit defines this as it loads, which it cannot do on a frozen `Symbol`.
const METADATA = `<script>Symbol.metadata ??= Symbol('metadata')</script>`;
const NO_AWAITS = '<script>ErrorBoundary.followAwaits(false)</script>';

const BODY = `
  <error-boundary id="task">Task</error-boundary>
  <error-boundary id="timer"><button onclick="setTimeout(boom)">Timer</button></error-boundary>`;

describe("a page under SES's lockdown()", () => {
  for (const [order, head, timer] of [
    ['the main entry first, with followAwaits(false)', LIBRARY + NO_AWAITS + LOCKDOWN, DEFAULT],
    ['the main entry last, with Symbol.metadata', METADATA + LOCKDOWN + LIBRARY, DEFAULT],
    ['/element first', ELEMENT + LOCKDOWN, 'Timer'],
    ['/element last, with Symbol.metadata', METADATA + LOCKDOWN + ELEMENT, 'Timer'],
  ]) {
    it(`catches and recovers with ${order}`, async () => {
      const page = await open(BODY, { head });
      expect([Object.isFrozen(page.window.Promise.prototype), page.reported]).to.eql([true, []]);
      page.run(() => window.task.run(() => window.isMended || boom()));
      page.$('button').click();
      await page.reports(2);
      await page.shows(`${DEFAULT} ${timer}`);
      page.window.isMended = true;
      page.$('#task').reset();
      await page.shows(`Task ${timer}`);
    });
  }
});
