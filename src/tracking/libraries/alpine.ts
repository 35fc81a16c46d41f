import { isElement } from '../../dom/nodes.js';
import { read } from '../../dom/thrown-value.js';
import type { Library } from '../library.js';
import { ownerOf } from '../trail/owner.js';

/**
 * Alpine catches what a directive throws, adds the directive's `el` and `expression` to the error,
 * and throws it again from a timer. Whoever made Alpine set that timer is not the cause.
 */
export const alpine: Library = {
  evidence({ error, promise }) {
    const element = read(error, 'el');
    if (promise || !isElement(element) || !('expression' in (error as object))) return undefined;
    return { owner: ownerOf(element), source: 'callback' };
  },
};
