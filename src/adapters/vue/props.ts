import type { Component, ComponentPublicInstance, ExtractPropTypes, PropType, VNode } from 'vue';
import type { BoundaryResetDetail, ErrorBoundaryElement } from '../../element.js';
import type { FailedContent } from '../shared/fate.js';
import type { Captured } from './catcher.js';

export const props = {
  /** The component to show after an error. The `fallback` slot comes before it. */
  fallBack: [Object, Function, String] as PropType<Component | string>,
  /** The props of `fallBack`, also given to the `boundary` slot. */
  params: Object as PropType<Record<string, unknown>>,
  /** Called once for each error. `instance` is `null` for an error that Vue did not see. */
  onError: Function as PropType<(...captured: Captured) => void>,
  /** Keeps errors from ancestors' hooks, `errorHandler`, the console and the window. */
  stopPropagation: Boolean,
  /** Return `false` to pass an error on to the next boundary out. */
  shouldCatch: Function as PropType<NonNullable<ErrorBoundaryElement['shouldCatch']>>,
  /** A change of these clears the error. */
  resetKeys: null as unknown as PropType<readonly unknown[] | string | number>,
  /** `keep` leaves the content on show before the fallback, unless Vue raised the error. */
  failedContent: null as unknown as PropType<FailedContent>,
  /** `false` puts no DOM node around the content or the fallback, and has no default fallback. */
  wrapper: { type: Boolean, default: true },
  /** How many times to reset by itself, after about 1, 2, 4 … seconds. With no value, 3. */
  autoRetry: null as unknown as PropType<number | string | boolean>,
};

export type Settings = Readonly<ExtractPropTypes<typeof props>>;

export interface CapturedDetail {
  error: unknown;
  vm: ComponentPublicInstance | null;
  info: string;
}

export interface Slots {
  default?(): VNode[];
  fallback?(props: {
    error: unknown;
    retryCount: number;
    resetErrorBoundary: (...args: unknown[]) => void;
  }): VNode[];
  boundary?(props: {
    hasError: boolean;
    error: unknown;
    info: string;
    retryCount: number;
    [param: string]: unknown;
  }): VNode[];
}

/** The `ErrorBoundary` that renders a `Boundary`. */
export interface Facade {
  settings: Settings;
  resetErrorBoundary(...args: unknown[]): void;
  onElement(element: ErrorBoundaryElement): void;
  /** The tag came out as a plain element, as it does in SVG, in MathML or in another window. */
  onUnusableTag(): void;
  onError(detail: CapturedDetail): void;
  onReset(detail: BoundaryResetDetail): void;
}
