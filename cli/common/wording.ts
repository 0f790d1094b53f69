export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

/** Drops the packages from a class name or a key, also inside type arguments, but not from a qualifier's string. */
export function shortName(name: string): string {
  return name.replace(/("(?:[^"\\]|\\.)*")|(?<![\p{ID_Continue}$.])(?:[\p{Ll}_][\p{ID_Continue}$]*\.)+/gu, '$1');
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}
