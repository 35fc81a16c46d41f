import type { ComponentInternalInstance as Instance } from 'vue';
import { isTypedIn } from '../shared/typing.js';

/* Mounts one component afresh, while the rest of a boundary's children stay as they are. */

/** A `<KeepAlive>` would only put the same component back. */
export const canRemount = (instance: Instance): boolean =>
  !isTypedIn(instance) && !!instance.parent && !('__isKeepAlive' in instance.parent.type);

/** The parent's next render has no vnode with this key, so Vue replaces the component. */
export function remount({ vnode, parent }: Instance): void {
  vnode.key = Symbol();
  // A functional component has no proxy.
  if (parent?.proxy) parent.proxy.$forceUpdate();
  else parent?.update();
}
