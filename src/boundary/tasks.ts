import { AbortController, TypeError } from '../dom/built-ins.js';
import { deliver } from '../routing/deliver.js';
import type { ErrorSource, Retry } from '../routing/failure.js';
import { isNoise } from '../routing/noise.js';
import { report } from '../routing/report.js';
import { findTracker } from '../routing/tracker.js';
import { pathOf } from '../routing/tree.js';

/** What `boundary.run` takes. The signal is aborted before a reset runs the task again. */
export type BoundaryTask = (context: { signal: AbortSignal }) => unknown;

/** Runs `task` as the content of `boundary`. Only its unfinished work and its failures keep it. */
export function runTask(boundary: Element, task: BoundaryTask): void {
  if (typeof task !== 'function') {
    report(
      new TypeError(`<error-boundary>: run() takes a function, and was given ${typeof task}.`),
    );
    return;
  }
  let controller: AbortController | undefined;
  const start = (boundary: Element): void => {
    controller?.abort();
    controller = new AbortController();
    void attempt(boundary, task, controller.signal, start);
  };
  start(boundary);
}

async function attempt(
  boundary: Element,
  task: BoundaryTask,
  signal: AbortSignal,
  retry: Retry,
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
    // We asked for this one ourselves.
    if (signal.aborted && error === signal.reason) return;
    // A run that a reset has replaced must not hide what the new one shows.
    const catcher =
      !signal.aborted &&
      !isNoise(error) &&
      deliver({ error, source, path: pathOf(boundary), retry, isContent: true });
    if (!(catcher && catcher.stopPropagation)) report(error);
  }
}
