import { useEffect, useState } from 'react';
import { priceOf, subscribe, write } from '../store.ts';

export function Card({ name }: { name: string }) {
  const [total, setTotal] = useState(0);
  useEffect(
    () =>
      subscribe(() => {
        const price = priceOf(name)!.valueOf(); // Throws.
        setTotal((before) => before + price);
      }),
    [name],
  );
  return <output>Total {total}</output>;
}

export const Writer = () => <button onClick={() => write()}>Write</button>;
