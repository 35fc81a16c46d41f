/** Gives the page's one value of this name, whichever copy of the library has made it. */
export function oncePerPage<T>(name: string, make: () => T): T {
  const key = Symbol.for(`error-boundary-element.${name}`);
  if (!(key in globalThis)) Reflect.defineProperty(globalThis, key, { value: make() });
  return Reflect.get(globalThis, key);
}
