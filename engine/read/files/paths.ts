import { posix } from 'node:path';

// Paths here are relative to the project's folder and use `/`. The folder itself is the empty string.

export function joinPath(...parts: readonly string[]): string {
  // Most paths have nothing to normalise.
  const plain = parts.filter(Boolean).join('/');
  if (!/(^|\/)\.{0,2}(\/|$)|\\/.test(plain)) return plain;
  const joined = posix.join('.', ...parts.map((part) => part.replaceAll('\\', '/'))).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function isOutside(path: string): boolean {
  return path === '..' || path.startsWith('../');
}

export function isWithin(folder: string, path: string): boolean {
  return folder === '' ? !isOutside(path) : path === folder || path.startsWith(`${folder}/`);
}

/** `path` as seen from a folder that holds it. */
export function below(folder: string, path: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

/** The folder and those that hold it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let current = folder; current !== ''; folders.push(current)) current = parentOf(current);
  return folders;
}

/** Whether a path matches an Ant pattern, as Gradle and Maven filter sources with. */
export function matchesPattern(pattern: string, path: string): boolean {
  const wildcards: Record<string, string> = { '**/': '(?:.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };
  const source = pattern
    .replace(/^\//, '')
    .replace(/\/$/, '/**')
    .replace(/\*\*\/|\*\*|[^\w/]/g, (token) => wildcards[token] ?? `\\${token}`);
  return new RegExp(`^${source}$`).test(path);
}
