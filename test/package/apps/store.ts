/* The store that each app's cards subscribe to. The card that the page names as broken throws. */

const listeners = new Set<() => void>();

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const write = (): void => listeners.forEach((listener) => listener());

export const priceOf = (id: string): number | undefined =>
  location.hash === `#${id}` ? undefined : 1;
