import { Error, isChromium, Reflect } from '../../built-ins.js';
import { foreignWrappers } from './foreign-wrappers.js';
import type { Origin } from './frames.js';

/** One line of a stack. */
export interface StackFrame {
  /** Without its class or `async`. Empty for an anonymous function. */
  name: string;
  /** The name as the engine wrote it. */
  label: string;
  url: string;
  line: number;
  column: number;
  /** A function of the browser's, such as `forEach`. Firefox leaves these out. */
  isNative: boolean;
}

const CHROMIUM_FRAME = /^ +at (?!async )(?:(.*?) \()?(.*?)(?::(\d+):(\d+))?\)?$/gm;
const OTHER_FRAME = /^([^@\n]*)@(.*?)(?::(\d+):(\d+))?$/gm;
const NATIVE_PLACE = /^(<anonymous>|native|\[native code\])$/;

/** Firefox calls an arrow within `load` "load/<", and Chromium one on an object "Card.<anonymous>". */
const OWN_NAME = /([\w$#]+)(?: \[as .*\])?$/;

/** The frames that were on the stack, innermost first. Those of the callers that await are left out. */
function parseFrames(stack: string): StackFrame[] {
  return [...stack.matchAll(isChromium ? CHROMIUM_FRAME : OTHER_FRAME)].map(
    ([, label = '', url = '', line = 0, column = 0]) => ({
      name: OWN_NAME.exec(label)?.[1] ?? '',
      label,
      url,
      line: +line,
      column: +column,
      isNative: NATIVE_PLACE.test(url),
    }),
  );
}

/** The frames of the page's code in an Error's stack, down to the first wrapper of ours. */
export function ownFramesOf({ ownCode, isWrapped }: Origin): StackFrame[] {
  let frames = parseFrames(ownCode);
  if (isWrapped) for (const wrapper of foreignWrappers) frames = wrapper.dropFrames(frames);
  return frames;
}

export const withoutNative = (frames: StackFrame[]): StackFrame[] =>
  frames.filter(({ isNative }) => !isNative);

export const isBefore = (a: StackFrame, b: StackFrame): boolean =>
  a.url === b.url && (a.line - b.line || a.column - b.column) < 0;

/** True if the engine may have dropped the outer frames. Chromium keeps ten. */
export const isCut = (frames: StackFrame[]): boolean =>
  frames.length >= Reflect.get(Error, 'stackTraceLimit');
