import { findBoundary, type ErrorSource } from 'error-boundary-element';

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

// @ts-expect-error the state is read-only
boundary.hasError = true;
// @ts-expect-error a thrown value may be anything
console.log(boundary.error.message);
// @ts-expect-error there is no such source
boundary.shouldCatch = (error, { source }) => source !== 'timer';
