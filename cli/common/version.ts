import { readFileSync } from 'node:fs';

export function toolVersion(): string {
  // The manifest is two folders up in dist, and one in the sources, which the tests import.
  const path = import.meta.url.endsWith('.ts') ? '../../package.json' : '../../../package.json';
  const manifest = JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8')) as { version: string };
  return manifest.version;
}
