import { AbortController, TAG, TypeError } from '../dom/built-ins.js';
import { readText } from '../dom/thrown-value.js';
import { deliver } from '../routing/deliver.js';
import type { ErrorSource, TaskRetry } from '../routing/failure.js';
import { isNoise } from '../routing/noise.js';
import { report } from '../routing/report.js';
import { findTracker } from '../routing/tracker.js';
import { pathOf } from '../routing/tree.js';

/** What `boundary.run` takes. The signal is aborted when the task is over, or is about to run again. */
export type BoundaryTask = (context: { signal: AbortSignal }) => unknown;

/** The second argument of `boundary.run`. */
export interface RunOptions {
  /** Ends the task: its own signal is aborted, its errors fail no boundary, and no reset runs it. */
  signal?: AbortSignal | null;
}

/** Runs `task` as the content of `boundary`. Only its unfinished work and its failures keep it. */
export function runTask(boundary: Element, task: BoundaryTask, options?: RunOptions | null): void {
  const signal = options?.signal;
  if (typeof task !== 'function') return refuse('a function', task);
  // The likely slips are a bare signal as the options, and a controller as the signal.
  if (options != null && (typeof options !== 'object' || 'aborted' in options))
    return refuse('{ signal } as its options', options);
  if (signal != null && typeof signal.aborted !== 'boolean')
    return refuse('an AbortSignal as its signal', signal);

  let controller: AbortController | undefined;
  const start: TaskRetry = (boundary) => {
    if (signal?.aborted) return;
    controller?.abort();
    controller = new AbortController();
    void attempt(boundary, task, controller.signal, start);
  };
  start.signal = signal;
  signal?.addEventListener('abort', () => controller?.abort(signal.reason), { once: true });
  start(boundary);
}

function refuse(wanted: string, given: unknown): void {
  const kind = readText(given, TAG) || typeof given;
  report(new TypeError(`<error-boundary>: run() takes ${wanted}, and was given ${kind}.`));
}

async function attempt(
  boundary: Element,
  task: BoundaryTask,
  signal: AbortSignal,
  retry: TaskRetry,
): Promise<void> {
  let source: ErrorSource = 'callback';
  try {
    const tracker = findTracker();
    const result = tracker?.runAsContent
      ? tracker.runAsContent(boundary, retry, task, [{ signal }])
      : task({ signal });
    source = 'promise';
    await result;
  } catch (error) {
    // This one was asked for. WebKit's `fetch` gives an AbortError, whatever the reason.
    if (signal.aborted && (error === signal.reason || readText(error, 'name') === 'AbortError'))
      return;
    // A run that a reset has replaced must not hide what the new one shows.
    const catcher =
      !signal.aborted &&
      !isNoise(error) &&
      deliver({ error, source, path: pathOf(boundary), retry, isContent: true });
    if (!(catcher && catcher.stopPropagation)) report(error);
  }
}
