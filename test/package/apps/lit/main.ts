import 'error-boundary-element';
import { html, render } from 'lit';
import { write } from '../store.ts';
import './card.ts';

const guard = (id: string, content: unknown) =>
  html`<div id=${id}><error-boundary>${content}</error-boundary></div>`;

render(
  [
    ['a', 'b'].map((id) => guard(id, html`<x-card .name=${id}></x-card>`)),
    guard('writer', html`<button @click=${write}>Write</button>`),
  ],
  document.getElementById('app')!,
);
