import native, { type PlatformPath } from 'node:path';
import { joinPath } from './paths.js';

// Between the project's own paths and the system's. On Windows no `..` leads to another drive or share, so those are
// written `../D:/folder` and `../UNC:/server/share/folder`: outside the project, and like no real name there.

export function fromNative(root: string, absolute: string, system: PlatformPath = native): string {
  // `relative` would climb from one share to another, which Windows does not.
  const volumeOf = (path: string): string => system.parse(path).root.toLowerCase();
  if (volumeOf(root) === volumeOf(absolute)) return joinPath(system.relative(root, absolute));
  return joinPath('..', absolute.replace(/^\\\\/, 'UNC:\\'));
}

export function toNative(root: string, path: string, system: PlatformPath = native): string {
  const elsewhere = system.sep === '\\' ? /^\.\.\/((?:[a-z]|UNC):\/.*)/i.exec(path)?.[1] : undefined;
  return elsewhere ? system.resolve(elsewhere.replace(/^UNC:/, '/')) : system.join(root, path);
}
