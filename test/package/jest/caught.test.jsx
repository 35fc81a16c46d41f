/* global expect, jest */
// What docs/testing.md says is caught. A test whose title starts with "fails" must fail.
import { act, fireEvent, render } from '@testing-library/react';
import { findBoundary } from 'error-boundary-element';
import { ErrorBoundaryElement } from 'error-boundary-element/element';
import { ErrorBoundary } from 'error-boundary-element/react';
import VueBoundary from 'error-boundary-element/vue';
import { useEffect } from 'react';
import { createApp, h } from 'vue';

function boom() {
  throw new Error('Thrown on purpose');
}

const nextTimer = () => new Promise((resolve) => setTimeout(resolve));
const newContainer = () => document.body.appendChild(document.createElement('div'));

function Effect({ work }) {
  useEffect(() => void work(), [work]);
  return <button />;
}

/** Each puts a button in a boundary, and has `work` run by the time that it is clicked. */
const PLACES = {
  "the tag's listener"(work) {
    newContainer().innerHTML = '<error-boundary><button></button></error-boundary>';
    document.querySelector('button').addEventListener('click', work);
  },
  "React's handler": (work) =>
    render(
      <ErrorBoundary>
        <button onClick={work} />
      </ErrorBoundary>,
    ),
  "React's effect": (work) =>
    render(
      <ErrorBoundary>
        <Effect work={work} />
      </ErrorBoundary>,
    ),
  "Vue's handler": (work) =>
    createApp(() => h(VueBoundary, null, () => h('button', { onClick: work }))).mount(
      newContainer(),
    ),
};

async function runIn(place, work) {
  PLACES[place](work);
  const button = document.querySelector('button');
  if (button) fireEvent.click(button);
  await act(nextTimer);
  return document.querySelector('error-boundary').hasError;
}

afterEach(() => {
  jest.useRealTimers();
  document.body.replaceChildren();
});

for (const place of Object.keys(PLACES)) {
  const CAUGHT = {
    'a throw': boom,
    'a timer': () => void setTimeout(boom),
  };
  for (const [name, work] of Object.entries(CAUGHT))
    it(`catches ${name} of ${place}`, async () => expect(await runIn(place, work)).toBe(true));

  it(`fails for a dropped promise of ${place}`, () =>
    runIn(place, () => void Promise.resolve().then(boom)));
}

it("catches the promise that Vue's handler returns", async () =>
  expect(await runIn("Vue's handler", async () => boom())).toBe(true));

it("fails for the promise that React's handler returns", () =>
  runIn("React's handler", async () => boom()));

it('fails for an error outside every boundary', async () => {
  setTimeout(boom);
  await nextTimer();
});

it("leaves a fake timer's error to the call that runs it", () => {
  jest.useFakeTimers();
  PLACES["the tag's listener"](() => setTimeout(boom));
  document.querySelector('button').click();
  expect(jest.runAllTimers).toThrow('Thrown on purpose');
  expect(document.querySelector('error-boundary').hasError).toBe(false);
});

it('has one class for all entries', () => {
  PLACES["React's handler"]();
  expect(findBoundary(document.querySelector('button'))).toBeInstanceOf(ErrorBoundaryElement);
});
