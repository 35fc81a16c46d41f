import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { ErrorBoundary } from 'react-error-boundary';
import { timeMount } from '../work.js';

const row = (_, key) => (
  <ErrorBoundary key={key} fallback={null}>
    <p>Healthy</p>
  </ErrorBoundary>
);

const mount = (count) =>
  timeMount(count, (container) =>
    flushSync(() => createRoot(container).render(Array.from({ length: count }, row))),
  );

window.work = { mount };
