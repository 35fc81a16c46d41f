import { render } from '@lit-labs/ssr';
import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
import { html } from 'lit';
import { createElement } from 'react';
import { renderToString as renderReact } from 'react-dom/server';
import { createSSRApp, h } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import { ErrorBoundary as ReactBoundary } from 'error-boundary-element/react';
import VueBoundary from 'error-boundary-element/vue';

// prettier-ignore
const litPage = html`<error-boundary reset-keys="a" .params=${{}}><p>content</p></error-boundary>`;

console.log(
  JSON.stringify([
    renderReact(
      createElement(ReactBoundary, { fallback: 'failed' }, createElement('p', null, 'content')),
    ),
    await renderVue(createSSRApp({ render: () => h(VueBoundary, null, () => h('p', 'content')) })),
    await collectResult(render(litPage)),
  ]),
);
