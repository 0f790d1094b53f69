import type { TypeDeclaration } from '../../read/index.js';

const reserved = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected
  public return short static strictfp super switch synchronized this throw throws transient true try void volatile while
  var record yield _`.split(/\s+/),
);

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) && !reserved.has(name);
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `URLOpener` becomes `urlOpener`. */
export function camelCased(word: string): string {
  return word.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|\P{L}|$)|^\p{Lu}/u, (start) => start.toLowerCase());
}

/** What a module is about: `Session` for `SessionModule`. A nested module with a stock name takes its outer class's. */
export function stemOf({ name, outer }: TypeDeclaration): string {
  const own = name.replace(/(Dagger|Di|DI)?Modules?$/, '');
  const isStock = /^(Test|Tests|Wiring|Bindings|Defaults?|Mock|Fake)?$/.test(own);
  if (!outer || !isStock) return own || 'App';
  return outer.name.includes(own) ? outer.name : outer.name + own;
}

/** The first candidate that is free, or else the first with a number. */
export function firstFree(candidates: readonly string[], isTaken: (name: string) => boolean): string {
  const usable = candidates.filter(isIdentifier);
  const free = usable.find((name) => !isTaken(name));
  if (free) return free;
  for (let n = 2; ; n++) if (!isTaken(`${usable[0] ?? 'value'}${n}`)) return `${usable[0] ?? 'value'}${n}`;
}
