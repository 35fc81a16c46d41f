import { Map, performance, Promise, WeakMap } from '../dom/built-ins.js';
import { later, soon } from '../dom/jobs.js';
import { isObject } from '../dom/thrown-value.js';

/*
 * What compiled code has noted of errors and promises. Nothing is decided here: a component or
 * a library further up may yet handle the error, and only the window's report says that none did.
 */

/** Says that an error has left a function of `owner`, or that `owner` has dropped a promise. */
export interface Mark {
  /** Weak, since a cache may keep an Error or a promise for good. */
  owner: { deref(): object | undefined };
  /** What made the function run, such as `connect`. See `plugin/occasions.ts`. */
  occasions: string[];
  /** The browser or a framework called the function. */
  isEntry?: boolean;
  /** The error came out of an `await`, and so may have reached other components too. */
  wasAwaited?: boolean;
  /** It is on a promise, not on an error. */
  isDrop?: boolean;
  /** `ownedBy` has named the owner. */
  isStated?: boolean;
  /** Equal for marks that were made side by side, with no `then` or `await` between them. */
  turn?: number;
}

/** The marks that one error has got in one task, the nearest to the throw first. */
export interface Marks {
  list: Mark[];
  /** The browser reports a task's rejections just after it. After that, the marks are old. */
  age: 'running' | 'reported' | 'old';
  time: number;
}

const ofObjects = new WeakMap<object, Marks>();
/** A thrown string is known only by its text, so its marks go as soon as they are old. */
const ofOthers = new Map<unknown, Marks>();

export const marksOf = (error: unknown): Marks | undefined =>
  isObject(error) ? ofObjects.get(error) : ofOthers.get(error);

/** The marks of `error` in the running task. */
export function openMarks(error: unknown): Marks {
  const known = marksOf(error);
  if (known?.age === 'running') return known;
  const marks: Marks = { list: [], age: 'running', time: performance.now() };
  if (isObject(error)) ofObjects.set(error, marks);
  else ofOthers.set(error, marks);
  // These two tasks share a queue with the reports, which fall between them.
  later(() => {
    marks.age = 'reported';
    later(() => {
      marks.age = 'old';
      if (ofOthers.get(error) === marks) ofOthers.delete(error);
    });
  });
  return marks;
}

let turn = 0;
let isTurnEnding = false;

/** Our microtask comes before those of the code that awaits a function which is failing just now. */
export function currentTurn(): number {
  if (!isTurnEnding) {
    soon(() => {
      turn++;
      isTurnEnding = false;
    });
  }
  isTurnEnding = true;
  return turn;
}

/** Who dropped each promise. Only noted: a handler of ours would silence the browser's report. */
export const drops = new WeakMap<object, Mark>();

/** zone.js and polyfills replace the global, but async functions still make native promises. */
export const isPromise = (value: unknown): value is Promise<unknown> =>
  value instanceof Promise || value instanceof globalThis.Promise;
