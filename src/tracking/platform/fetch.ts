import { isChromium, isNative, Reflect, WeakMap } from '../../dom/built-ins.js';
import { isObject, readText, unmute } from '../../dom/thrown-value.js';
import { noteReason } from '../../routing/cancelled.js';
import { addReaction } from '../awaits/reactions.js';
import { noteWork, ownedScope } from '../trail/note.js';
import { claimResult, setPromiseStep } from '../trail/promises.js';
import { errorSteps, type Callable, type Step } from '../trail/step.js';
import { apply, disguise, globalNamed, isMuted, patch, replace } from '../wrapping/patch.js';

const BODY_READERS = ['json', 'text', 'blob', 'bytes', 'arrayBuffer', 'formData'];

const fetchAtLoad = globalThis.fetch;

const responseSteps = new WeakMap<object, Step>();

/** A minifier keeps a method's name, by which its frame is found in a stack. */
const { trackedFetch } = {
  trackedFetch(fetch: Callable, self: unknown, args: unknown[]): unknown {
    return claim(apply(fetch, self, args), fetch, noteWork('fetch'));
  },
};

const OUR_FRAME = /^.*trackedFetch.*\n?/m;

/** A request, its response and their errors are the owner's that asked for them. */
export function wrapFetch(): void {
  if (isMuted) return;
  // A failed request has the stack of its call, and Sentry's `allowUrls` goes by the top frame.
  // With no trap there is no frame of ours. An owner's request has one, which is taken out again.
  replace(globalThis, 'fetch', (fetch) =>
    disguise(fetch, {
      get apply() {
        return ownedScope() && trackedFetch;
      },
    }),
  );

  for (const name of BODY_READERS) {
    patch(globalNamed('Response')?.prototype, name, (read, self: Response, args) => {
      const finish = (body: Promise<unknown>): unknown => {
        if (name === 'json' && isChromium && isNative(read)) body = addReaction(body, pass, unmute);
        return claim(body, read, stepOfReader(self, name));
      };
      // WebKit makes the error for bad JSON within `read`. These tail calls keep us off its stack.
      return [() => apply(read, self, args), finish].reduce(callNext, undefined);
    });
  }
}

/** A body that is read where the owner was lost is still the request's. */
function stepOfReader(response: Response, name: string): Step | undefined {
  const request = responseSteps.get(response);
  const reader = noteWork(name);
  return reader && reader.owner !== request?.owner ? reader : request;
}

const callNext = (value: unknown, next: Callable): unknown => next(value);

const pass = (value: unknown): unknown => value;

/** Makes a promise of `fetch` or of a body's reader that of `step`. */
function claim(promise: Promise<unknown>, maker: unknown, step: Step | undefined): unknown {
  if (!step) return promise;
  // Another library's `fetch` may give a promise with an `abort` method, which a copy would lack.
  if (!isNative(maker)) {
    claimResult(promise, { owner: step.owner, step, source: 'promise' });
    return promise;
  }
  // Watching the promise handles its rejection. The copy is unhandled again.
  const copy = addReaction(
    promise,
    (value: unknown) => {
      if (maker === fetchAtLoad) responseSteps.set(value as Response, step);
      return value;
    },
    (error: unknown) => {
      if (isObject(error)) errorSteps.set(error, step);
      // The browser's `fetch` rejects with a string only if that is the reason of an abort.
      else noteReason(error);
      const stack = readText(error, 'stack');
      if (OUR_FRAME.test(stack))
        Reflect.set(error as object, 'stack', stack.replace(OUR_FRAME, ''));
      throw error;
    },
  );
  setPromiseStep(copy, step);
  return copy;
}
