'use client';

import { ErrorBoundary } from 'error-boundary-element/react';
import { usePathname } from 'next/navigation';

const note = (name) => () => (window.blamed ??= []).push(name);

export function PageBoundary({ children }) {
  return (
    <ErrorBoundary fallback={<p>page failed</p>} resetKeys={[usePathname()]} onError={note('page')}>
      {children}
    </ErrorBoundary>
  );
}

export const Guard = ({ name, ...props }) => (
  <ErrorBoundary
    {...props}
    onError={note(name)}
    fallbackRender={({ resetErrorBoundary }) => (
      <button id={`reset-${name}`} onClick={resetErrorBoundary}>
        {name} failed
      </button>
    )}
  />
);
