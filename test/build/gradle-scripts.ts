import { expect } from 'vitest';
import { migrate } from './migrate.js';

export const one = 'com.squareup.dagger';
export const two = 'com.google.dagger';
export const java = "apply plugin: 'java'\n";
export const android = "apply plugin: 'com.android.application'\n";
export const block = (...lines: string[]): string =>
  `dependencies {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
export const plugin = (version: string): string =>
  `buildscript { dependencies { classpath 'com.android.tools.build:gradle:${version}' } }\n`;

/** `«old|new»` marks what changes, and `G` stands for the group. */
export function expectRewrite(files: Record<string, string>, units: string[] = []): string[] {
  const side = (text: string, index: 1 | 2): string =>
    text.replace(/«([^|]*)\|([^»]*)»/g, `$${index}`).replace(/\bG\b/g, index === 1 ? one : two);
  const entries = Object.entries(files);
  const result = migrate(Object.fromEntries(entries.map(([path, text]) => [path, side(text, 1)])), {
    version: '2.50',
    units,
  });
  const changed = entries.filter(([, text]) => side(text, 1) !== side(text, 2));
  expect(result.files).toEqual(Object.fromEntries(changed.map(([path, text]) => [path, side(text, 2)])));
  return result.findings;
}
