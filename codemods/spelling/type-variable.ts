import { typesIn, type Type } from '../../engine/infer/index.js';

/** The name for a method's type variable. It must not hide a class that the method's body names. */
export function typeVariableBeside(named: readonly { readonly type: Type }[]): string {
  const taken = new Set(named.flatMap(({ type }) => typesIn(type)).flatMap(({ name }) => name.split('.')));
  let name = 'T';
  while (taken.has(name)) name += 'T';
  return name;
}
