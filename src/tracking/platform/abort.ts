import { performance, WeakSet } from '../../dom/built-ins.js';
import { later } from '../../dom/jobs.js';
import { getErrorMessage, isObject, readText } from '../../dom/thrown-value.js';
import { ignoreErrors } from '../../routing/noise.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';

/*
 * After `controller.abort('superseded')`, a request rejects with that very reason in place of an
 * AbortError. It was cancelled all the same, and only the call of `abort` shows that.
 */

/** Reasons that are failures: a timeout, and a bug for which code calls off its other requests. */
const FAILURE = /^(Type|Syntax|Range|Reference)Error|timed?.?out/i;

/** How long a string may take to be reported. A `finally` on its way may wait for something. */
const STRING_LIFE = 1000;

const objects = new WeakSet<object>();
let strings: { reason: unknown; until: number }[] = [];

export function wrapAbort(): void {
  patch(globalNamed('AbortController')?.prototype, 'abort', (abort, self, args) => {
    noteReason(args[0]);
    return apply(abort, self, args);
  });
  patch(
    globalNamed('AbortSignal')?.prototype,
    'throwIfAborted',
    (check, self: AbortSignal, args) => {
      noteReason(self?.reason);
      return apply(check, self, args);
    },
  );
  ignoreErrors(isReason);
}

/** Call whenever the reason of an aborted signal is about to be thrown. */
export function noteReason(reason: unknown): void {
  if (reason === undefined || FAILURE.test(readText(reason, 'name') + getErrorMessage(reason)))
    return;
  if (isObject(reason)) objects.add(reason);
  else strings = [...liveStrings(), { reason, until: performance.now() + STRING_LIFE }];
}

const liveStrings = (): typeof strings => strings.filter(({ until }) => performance.now() < until);

/** Other code may throw an equal string. So one counts only as a rejection, and only until it has been seen. */
function isReason(error: unknown): boolean {
  if (isObject(error)) return objects.has(error);
  if (globalThis.event?.type === 'error') return false;
  const notes = liveStrings().filter(({ reason }) => reason === error);
  // One signal may end several requests, which the browser reports in one task.
  for (const note of notes) later(() => (note.until = 0));
  return notes.length > 0;
}
