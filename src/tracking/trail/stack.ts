import { Error, isChromium, isWebKit, Reflect } from '../../dom/built-ins.js';
import type { StackFrame } from '../verdict/facts.js';

const CHROMIUM_FRAME = /^ +at (?!async )(?:(.*?) \()?((.*?)(?::(\d+):(\d+))?)\)?$/gm;
const OTHER_FRAME = /^([^@\n]*)@((.*?)(?::(\d+):(\d+))?)$/gm;

/** The place of a function of the browser's, such as `forEach`. Firefox leaves these out. */
const NATIVE_PLACE = /^(<anonymous>|native|\[native code\])$/;

/** Firefox calls an arrow within `load` "load/<", and Chromium one on an object "Card.<anonymous>". */
const OWN_NAME = /([\w$#]+)(?: \[as .*\])?$/;

const LONGEST_LINE = 1e8;

const linesOf = (stack: string): RegExpExecArray[] => [
  ...stack.matchAll(isChromium ? CHROMIUM_FRAME : OTHER_FRAME),
];

/** The page's frames that were on the stack, innermost first. Callers that await are left out. */
export const parseFrames = (stack: string): StackFrame[] =>
  linesOf(stack)
    .map(([, label = '', place = '', url = '', line = 0, column = 0]) => ({
      name: OWN_NAME.exec(label)?.[1] ?? '',
      label,
      url,
      place,
      offset: +line * LONGEST_LINE + +column,
    }))
    .filter(({ url }) => !NATIVE_PLACE.test(url))
    // WebKit gives an async function a second frame until its first `await`.
    .filter(({ name }, index, all) => !(isWebKit && name && name === all[index - 1]?.name));

/** True if the engine may have dropped the outer frames. Chromium keeps ten. */
export const isCut = (stack: string): boolean =>
  linesOf(stack).length >= Reflect.get(Error, 'stackTraceLimit');
