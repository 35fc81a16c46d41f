import * as React from 'react';

/* React's own state while it renders, which tracking and the plugin's marks both need. It is no public API. */

/** An object of React's, and a key in it. */
export type Field = [holder: unknown, key: string];

/** Where React 19 or React 18 keeps the dispatcher, and the transition that is running. */
export function findFields(): { dispatcher: Field; transition: Field } {
  const inside = (name: string): Record<string, unknown> | undefined => Reflect.get(React, name);
  const client = inside('__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE');
  if (client) return { dispatcher: [client, 'H'], transition: [client, 'T'] };
  const secret = inside('__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED');
  return {
    dispatcher: [secret?.ReactCurrentDispatcher, 'current'],
    transition: [secret?.ReactCurrentBatchConfig, 'transition'],
  };
}
