import { posix, win32 } from 'node:path';
import { expect, test } from 'vitest';
import { fromNative, toNative } from '../../engine/read/files/native-paths.js';

test.each([
  ['C:\\work\\app', 'C:\\work\\app', ''],
  ['C:\\work\\app', 'C:\\work\\app\\src\\Main.java', 'src/Main.java'],
  ['C:\\work\\app', 'C:\\work\\pom.xml', '../pom.xml'],
  ['C:\\', 'C:\\src', 'src'],
  ['C:\\work\\app', 'D:\\shared\\deps.gradle', '../D:/shared/deps.gradle'],
  ['C:\\work\\app', '\\\\server\\share\\deps.gradle', '../UNC:/server/share/deps.gradle'],
  ['\\\\server\\share\\app', '\\\\server\\share\\app\\pom.xml', 'pom.xml'],
  ['\\\\server\\share\\app', '\\\\server\\other\\pom.xml', '../UNC:/server/other/pom.xml'],
])('on Windows, from %s, %s is "%s" and back', (root, absolute, path) => {
  expect(fromNative(root, absolute, win32)).toBe(path);
  expect(toNative(root, path, win32)).toBe(absolute);
});

test('Windows ignores the case of the root', () => {
  expect(fromNative('c:\\WORK\\app', 'C:\\work\\app\\Main.java', win32)).toBe('Main.java');
});

test('elsewhere a name with a colon is only a name', () => {
  expect(toNative('/work/app', '../D:/deps.gradle', posix)).toBe('/work/D:/deps.gradle');
});
