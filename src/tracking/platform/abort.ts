import { noteReason } from '../../routing/cancelled.js';
import { apply, globalNamed, patch } from '../wrapping/patch.js';

/** Only these calls show that a value is the reason of an abort. */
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
}
