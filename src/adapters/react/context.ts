import { createContext, useCallback, useContext, useMemo, useState, type Context } from 'react';
import { isControlFlow } from '../../dom/thrown-value.js';
import { NearestCatcher } from './catcher.js';

export interface ErrorBoundaryContextType {
  didCatch: boolean;
  /** `null` while healthy. */
  error: unknown;
  resetErrorBoundary: (...args: unknown[]) => void;
}

export const ErrorBoundaryContext: Context<ErrorBoundaryContextType | null> =
  createContext<ErrorBoundaryContextType | null>(null);

export interface UseErrorBoundaryApi {
  error: unknown;
  showBoundary: (error: unknown) => void;
  resetBoundary: () => void;
}

/**
 * Gives a function that hands an error to the nearest boundary. An `error` other
 * than `null` or `undefined` is handed over at once.
 */
export function useErrorHandler(error?: unknown): (error: unknown) => void {
  // Thrown in a render, the error gets a component stack and finds its way out of a portal.
  const [handed, setHanded] = useState<{ error: unknown }>();
  const catcher = useContext(NearestCatcher);
  const handOver = useCallback(
    (value: unknown) => {
      // A throw unmounts the children, so a boundary that keeps them takes the error directly.
      if (isControlFlow(value) || !catcher?.props.driver.take(value)) setHanded({ error: value });
    },
    [catcher],
  );
  if (error != null) throw error;
  if (handed) throw handed.error;
  return handOver;
}

/** The nearest boundary's error, and functions to fail and to reset that boundary. */
export function useErrorBoundary(): UseErrorBoundaryApi {
  const context = useContext(ErrorBoundaryContext);
  if (!context)
    throw new Error(
      'ErrorBoundaryContext not found: useErrorBoundary() needs an <ErrorBoundary> above.',
    );
  const { error, resetErrorBoundary } = context;
  const showBoundary = useErrorHandler();
  return useMemo(
    () => ({ error, showBoundary, resetBoundary: () => resetErrorBoundary() }),
    [error, showBoundary, resetErrorBoundary],
  );
}
