'use client';

import { notFound, redirect } from 'next/navigation';
import { useEffect, useState } from 'react';

const getCard = (id) => fetch(`/cards/${id}.json`).then((response) => response.json());

export function Card({ id }) {
  const [shown, setShown] = useState('good');
  const [count, setCount] = useState();
  useEffect(() => {
    async function load() {
      setCount((await getCard(shown)).items.length);
    }
    load();
  }, [shown]);
  return (
    <button id={id} onClick={() => setShown('bad')}>
      {count} items
    </button>
  );
}

export const Note = ({ id }) => (
  <p>
    <input id={`${id}-text`} aria-label="Note" />
    <button id={id} onClick={async () => (await getCard('bad')).items.length}>
      Save
    </button>
  </p>
);

export const Exits = () => (
  <p>
    <button id="handler-redirect" onClick={() => redirect('/done')}>
      Leave
    </button>
    <button id="async-redirect" onClick={() => getCard('good').then(() => redirect('/done'))}>
      Leave later
    </button>
    <Missing />
  </p>
);

function Missing() {
  const [isMissing, setMissing] = useState(false);
  if (isMissing) notFound();
  return (
    <button id="render-not-found" onClick={() => setMissing(true)}>
      Lose
    </button>
  );
}

export const Redirect = () => redirect('/done');

export const Unguarded = () => (
  <button id="fail-page" onClick={async () => (await getCard('bad')).items.length}>
    Fail the page
  </button>
);
