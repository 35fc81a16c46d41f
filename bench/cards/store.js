const listeners = new Set();

export const prices = {
  subscribe(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
  save: (name, price) => fetch(`/prices/${name}`, { method: 'PUT', body: price }),
};
