import { Component } from 'react';
import { FIBER_KEY } from './fibers.js';

/** A class of the adapter's. Its lifecycle methods start nothing that needs an owner. */
export class OwnComponent<Props, State = object> extends Component<Props, State> {}

// Plain properties hide the setters by which `lifecycles.ts` follows the application's classes.
for (const key of ['updater', FIBER_KEY])
  Reflect.defineProperty(OwnComponent.prototype, key, { writable: true });
