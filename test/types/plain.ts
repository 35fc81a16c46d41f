import {
  findBoundary,
  followAwaits,
  ignoreErrors,
  ownedBy,
  type ErrorSource,
} from 'error-boundary-element';

const boundary = document.createElement('error-boundary');
boundary.resetKeys = [1, {}];
boundary.resetKeys = 'a, b';
boundary.fallbackRender = ({ info }) => info.componentStack;
boundary.shouldCatch = (error, { source }) => source !== 'listener';
boundary.addEventListener(
  'boundary-reset',
  ({ detail }) => detail.reason === 'keys' && detail.next.length,
);
document.addEventListener('boundary-error', ({ detail }): ErrorSource => detail.info.source);
findBoundary(document.body)?.reset('why');
boundary.failedContent = 'disconnect';
boundary.run(({ signal }) => fetch('/card', { signal }));
followAwaits(false);
export const stop: () => void = ignoreErrors((error) => error?.status === 401);

const double = ownedBy(document.body, (count: number) => count * 2);
export const four: number = double(2);

// @ts-expect-error the state is read-only
boundary.hasError = true;
// @ts-expect-error a thrown value may be anything
console.log(boundary.error.message);
// @ts-expect-error there is no such source
boundary.shouldCatch = (error, { source }) => source !== 'timer';
// @ts-expect-error there is no such treatment
boundary.failedContent = 'remove';
// @ts-expect-error a task is a function, not its promise
boundary.run(fetch('/card'));
// @ts-expect-error the callback keeps its parameters
double('2');
