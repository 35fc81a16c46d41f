import { ErrorBoundary } from 'error-boundary-element/react';
import * as React from 'react';
import { createRoot } from 'react-dom/client';
import { Card, Writer } from './Card.tsx';

const guard = (id: string, content: React.ReactNode) => (
  <div key={id} id={id}>
    <ErrorBoundary>{content}</ErrorBoundary>
  </div>
);

createRoot(document.getElementById('app')!).render(
  <React.StrictMode>
    {['a', 'b'].map((id) => guard(id, <Card name={id} />))}
    {guard('writer', <Writer />)}
    {guard('late', <Late />)}
  </React.StrictMode>,
);

/** React Compiler moves this handler out of its component. */
function Late() {
  return <button onClick={() => setTimeout(() => JSON.parse('{'))}>Late</button>;
}

const isAccessor = (holder: object) =>
  Object.values(Object.getOwnPropertyDescriptors(holder)).some(({ set }) => set);

/** Which of React's insides have been given a setter. */
Reflect.set(
  window,
  'changedInsides',
  () =>
    [
      Reflect.get(React, '__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE'),
      React.Component.prototype,
      document.querySelector('button')!,
    ].filter(isAccessor).length,
);
