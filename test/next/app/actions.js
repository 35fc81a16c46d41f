'use server';

import { notFound, redirect } from 'next/navigation';

export async function act(form) {
  const outcome = form.get('outcome');
  if (outcome === 'redirect') redirect('/done');
  if (outcome === 'not-found') notFound();
  throw new Error('The action failed.');
}
