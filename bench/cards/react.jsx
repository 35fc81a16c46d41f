import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { prices } from './store.js';

function Card({ name }) {
  const [price, setPrice] = useState(0);
  const [isSaving, setSaving] = useState(false);
  useEffect(() => prices.subscribe((all) => setPrice(all[name])), [name]);
  async function save() {
    setSaving(true);
    await prices.save(name, price);
    setSaving(false);
  }
  return (
    <article className="card">
      <h2>{name}</h2>
      <output>{price.toFixed(2)}</output>
      <button disabled={isSaving} onClick={save}>
        Save
      </button>
    </article>
  );
}

export const mount = (container, names) =>
  flushSync(() =>
    createRoot(container).render(names.map((name) => <Card key={name} name={name} />)),
  );
