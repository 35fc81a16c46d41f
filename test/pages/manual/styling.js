// The examples of how a fallback looks and reads.
import { expect } from '@open-wc/testing';
import { code } from '../../support/examples.js';
import { DEFAULT, open } from '../../support/page.js';
import { clickAndSee, FAILING } from './checks.js';

export default {
  async 'parts.css'(name) {
    const page = await open(`<style>${code[name]}</style>${FAILING}`);
    await clickAndSee(page, DEFAULT);
    const fallback = page.$('#a').shadowRoot.querySelector('[part=fallback]');
    expect(page.window.getComputedStyle(fallback).borderTopStyle).to.equal('dashed');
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
