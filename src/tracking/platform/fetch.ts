import { errorOwners, type Owner } from '../ownership/owner.js';
import { apply, globalNamed, isMuted, patch } from '../patch.js';
import { setPromiseOwner } from '../ownership/promise-owners.js';
import { ownerOfWork } from '../ownership/inheritance.js';

const responseOwners = new WeakMap<object, Owner>();

/** A request, its response and their errors stay their owner's, even across a native `await`. */
export function wrapFetch(): void {
  if (isMuted()) return;
  patch(globalThis, 'fetch', (fetch, self, args) => {
    return follow(apply(fetch, self, args), ownerOfWork(), true);
  });

  for (const name of ['json', 'text', 'blob', 'bytes', 'arrayBuffer', 'formData']) {
    patch(globalNamed('Response')?.prototype, name, (read, self: Response, args) => {
      const body: Promise<unknown> = apply(read, self, args);
      return follow(
        name === 'json' ? body.catch(unmute) : body,
        ownerOfWork() ?? responseOwners.get(self),
      );
    });
  }
}

/** Chromium fires no `unhandledrejection` for the SyntaxError of `json()`, but does for a copy. */
function unmute(error: unknown): never {
  throw error instanceof SyntaxError ? new SyntaxError(error.message) : error;
}

function follow(
  promise: Promise<unknown>,
  owner: Owner | undefined,
  isRequest?: boolean,
): Promise<unknown> {
  // A stub in a test may return anything.
  if (!owner || !promise?.then) return promise;
  promise.then(
    (response) => isRequest && response instanceof Object && responseOwners.set(response, owner),
    (error) => error instanceof Object && errorOwners.set(error, owner),
  );
  // The line above handles the rejection. This copy is unhandled again, with no rethrow of ours.
  const copy = promise.then();
  setPromiseOwner(copy, owner);
  return copy;
}
