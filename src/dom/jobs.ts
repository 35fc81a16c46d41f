import { addOwnListener, DataTransfer, isBrowser, isWebKit, Map, TAG } from './built-ins.js';
import { invoke } from './nodes.js';

/*
 * Our own jobs keep clear of `setTimeout` and `queueMicrotask` where they can. A test's fake timers
 * would count them and never run them, and zone.js would render the app after each.
 */

type Job = () => void;

const XHTML = 'http://www.w3.org/1999/xhtml';

async function afterAwait(job: Job): Promise<void> {
  await undefined;
  job();
}

/** An app's build may compile our `await` into a `then`, whose wrapper would queue a job in turn. */
const isAwaitCompiled = !(TAG in afterAwait);

/** Calls `job` in a microtask. */
export const soon: (job: Job) => void = isAwaitCompiled
  ? globalThis.queueMicrotask.bind(globalThis)
  : afterAwait;

/**
 * Calls `job` in a task of its own. That task joins the queue in which the browser
 * reports unhandled rejections, so the two keep their order. `checkpoints.ts` relies on it.
 */
export function later(job: Job): void {
  // A simulated DOM has no task that fake timers leave alone, and needs none.
  if (!isBrowser) soon(job);
  else if (isWebKit) readDraggedText(job);
  else toggleDetails(job);
}

let draggedText: DataTransfer | undefined;

/** WebKit reports rejections from a queue outside its event loop. `getAsString` uses that queue too. */
function readDraggedText(job: Job): void {
  if (!draggedText) (draggedText = new DataTransfer()).items.add('text', 'text/plain');
  draggedText.items[0]!.getAsString(() => job());
}

let shelf: Element | undefined;
const idle: HTMLDetailsElement[] = [];
const jobs = new Map<EventTarget | null, Job>();

/** By the HTML standard, `toggle` and the reports share a task source. An element has one such task at a time. */
function toggleDetails(job: Job): void {
  if (!shelf) {
    shelf = invoke(document, 'createElementNS', XHTML, 'div');
    addOwnListener.call(shelf, 'toggle', onToggle, true);
  }
  const details =
    idle.pop() ??
    (shelf.appendChild(
      invoke(document, 'createElementNS', XHTML, 'details'),
    ) as HTMLDetailsElement);
  jobs.set(details, job);
  details.open = !details.open;
}

function onToggle({ target }: Event): void {
  const job = jobs.get(target);
  jobs.delete(target);
  idle.push(target as HTMLDetailsElement);
  job?.();
}
