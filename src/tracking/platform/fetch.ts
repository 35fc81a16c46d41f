import { isChromium, isNative, SyntaxError, WeakMap } from '../../built-ins.js';
import { isObject } from '../../routing/thrown-value.js';
import { ownerOfWork } from '../ownership/inheritance.js';
import { errorOwners, type Owner } from '../ownership/owner.js';
import { claimResult, setPromiseOwner } from '../ownership/promise-owners.js';
import { react } from '../ownership/reactions.js';
import type { Callable } from '../ownership/scope.js';
import { apply, globalNamed, isMuted, patch } from '../patch.js';

const BODY_READERS = ['json', 'text', 'blob', 'bytes', 'arrayBuffer', 'formData'];

const fetchAtLoad = globalThis.fetch;

const responseOwners = new WeakMap<object, Owner>();

/** A request, its response and their errors are the owner's that asked for them. */
export function wrapFetch(): void {
  if (isMuted()) return;
  patch(globalThis, 'fetch', (fetch, self, args) =>
    follow(apply(fetch, self, args), fetch, ownerOfWork('fetch(')),
  );

  for (const name of BODY_READERS) {
    patch(globalNamed('Response')?.prototype, name, (read, self: Response, args) => {
      const finish = (body: Promise<unknown>): unknown => {
        if (name === 'json' && isChromium && isNative(read)) body = react(body, pass, unmute);
        return follow(body, read, ownerOfWork() ?? responseOwners.get(self));
      };
      // WebKit makes the error for bad JSON within `read`. These tail calls keep us off its stack.
      return [() => apply(read, self, args), finish].reduce(callStep, undefined);
    });
  }
}

const callStep = (value: unknown, step: Callable): unknown => step(value);

const pass = (value: unknown): unknown => value;

/** Chromium fires no `unhandledrejection` for the SyntaxError of `json()`, but does for a copy. */
function unmute(error: unknown): never {
  if (!(error instanceof SyntaxError)) throw error;
  const copy = new SyntaxError(error.message);
  copy.stack = error.stack;
  throw copy;
}

function follow(promise: Promise<unknown>, maker: unknown, owner: Owner | undefined): unknown {
  if (!owner) return promise;
  // Another library's `fetch` may give a promise with an `abort` method, which a copy would lack.
  if (!isNative(maker)) {
    claimResult(promise, owner);
    return promise;
  }
  // Watching the promise handles its rejection. The copy is unhandled again.
  const copy = react(
    promise,
    (value: unknown) => {
      if (maker === fetchAtLoad) responseOwners.set(value as Response, owner);
      return value;
    },
    (error: unknown) => {
      if (isObject(error)) errorOwners.set(error, owner);
      throw error;
    },
  );
  setPromiseOwner(copy, owner);
  return copy;
}
