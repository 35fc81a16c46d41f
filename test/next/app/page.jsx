import { ErrorBoundary } from 'error-boundary-element/react';
import { act } from './actions.js';
import { Guard } from './boundaries.jsx';
import { Card, Exits, Note, Unguarded } from './widgets.jsx';

export default function Home() {
  return (
    <>
      {['wrapped', 'unwrapped'].map((kind) => (
        <section key={kind}>
          <Guard name={`${kind}-card`} wrapper={kind === 'wrapped'}>
            <Card id={`${kind}-card`} />
          </Guard>
          <Guard name={`${kind}-note`} wrapper={kind === 'wrapped'}>
            <Note id={`${kind}-note`} />
          </Guard>
        </section>
      ))}
      <Guard name="exits">
        <Exits />
      </Guard>
      <Guard name="form">
        <form action={act}>
          {['throw', 'redirect', 'not-found'].map((outcome) => (
            <button key={outcome} id={`action-${outcome}`} name="outcome" value={outcome}>
              {outcome}
            </button>
          ))}
        </form>
      </Guard>
      <Unguarded />
      <svg>
        <ErrorBoundary fallback={null}>
          <rect width="30" height="10" />
        </ErrorBoundary>
      </svg>
    </>
  );
}
