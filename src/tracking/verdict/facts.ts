/*
 * All that the rules are told of an error. It is plain data, so this folder runs without a browser.
 */

/** One line of a stack. */
export interface StackFrame {
  /** Without its class. Empty for an anonymous function. */
  name: string;
  /** The name as the engine wrote it. */
  label: string;
  url: string;
  /** The URL with the line and the column. */
  location: string;
  /** Orders the locations of one file. */
  offset: number;
}

/** One time that code gave the browser a callback, or awaited. */
export interface StepFacts {
  /**
   * How code spells it, such as `setInterval`, `then` or `onresize`. For the first
   * step of a trail, the kind of callback that the browser called, such as `listener`.
   */
  api: string;
  /** The callback's source text. For an `await`, its location in the file. */
  text: string;
  /** The callback's name. */
  name?: string;
  /** For a listener, the event's type. */
  type?: string;
  /** For a timeout. */
  delay?: unknown;
  /** For an `await`: the function that awaits, and its callers. */
  frames?: StackFrame[];
  /** For an `await`: it waits for nothing, as in `await Promise.resolve()`. */
  isPause?: boolean;
  /** The browser calls it again and again, as it does an interval or a listener on a socket. */
  repeats?: boolean;
  /** It was started during a click on a link, or after this function had changed the URL. */
  navigation?: 'link' | 'pushState' | 'navigation.navigate';
  /** It has observed, or dispatched an event on, an element outside the owner's boundary. */
  reachesOut?: boolean;
  /** Somebody else has used the same observer, Worker or listener. */
  isShared?: boolean;
  /** A monitor has put a function of its own around the callback, which adds a frame to stacks. */
  isMonitored?: boolean;
}

/** What the thrown value shows of where it was raised. */
export interface ErrorFacts {
  /** From where it was made down to the first wrapper of ours. Empty if it has no stack. */
  frames: StackFrame[];
  /** There is such a wrapper. There is none below the code after an `await`. */
  isWrapped?: boolean;
  /** The value itself, if it is a string. */
  text?: string;
  /** The browser hides it, because a script of another origin threw it. */
  isHidden?: boolean;
  /** It has come through an `await`. */
  wasAwaited?: boolean;
  /** It was raised by code that a timer woke from an `await`. */
  isAfterTimer?: boolean;
}

export interface Facts {
  /** The steps from the owner's callback to the code that failed. Empty if no owner is in sight. */
  trail: StepFacts[];
  error: ErrorFacts;
  /** The text of the owner's classes, component or inline script. */
  ownCode: string[];
  /** The global functions that the trail's first callback calls, by name. */
  globals: Record<string, string>;
  isNoise?: boolean;
  /** Code of two boundaries, or of one and the page, could each have raised it. */
  isContested?: boolean;
  /** The trail starts at `ownedBy(null, …)`. */
  isDisowned?: boolean;
  /** The owner is a `<script>`. */
  isScript?: boolean;
  /** True if the page has more elements of the owner's class, and no other took this step. */
  isAloneIn(step: StepFacts): boolean;
  /** WebKit leaves a function out of a stack if its last act is a call. */
  dropsTailCalls?: boolean;
}
