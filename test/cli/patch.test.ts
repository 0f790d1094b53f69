import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { repositoryPrefix } from '../../cli/common/project-folder.js';
import { patchBytes } from '../../cli/report/patch.js';
import type { FileChange } from '../../engine/common/change.js';
import { mustRun } from '../support/command.js';
import { inScratch, readFiles, writeFiles } from '../support/files.js';
import { fileChange } from './sample.js';

/** @param folder Where the project is in a git repository. Without it there is no repository. */
function expectGitApplies(files: FileChange[], folder?: string) {
  const tree = (side: 'before' | 'after') =>
    Object.fromEntries(files.flatMap((file) => (file[side] ? [[file.path, file[side].bytes.toString('latin1')]] : [])));
  return inScratch(async (scratch) => {
    const root = join(scratch, folder ?? '');
    mkdirSync(root, { recursive: true });
    if (folder !== undefined) await mustRun('git', ['init'], { cwd: scratch });
    writeFiles(root, tree('before'));
    const input = patchBytes(files, repositoryPrefix(root));
    await mustRun('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: root, input });
    expect(readFiles(root)).toEqual(tree('after'));
  });
}

describe('git apply takes', () => {
  const contents: [string, string | Buffer | undefined, string | Buffer | undefined][] = [
    ['CRLF', 'a\r\nb\r\nc\r\n', 'a\r\nB\r\nc\r\n'],
    ['mixed line ends', 'a\r\nb\nc\rd\r\n', 'a\r\nB\nc\rD\r\n'],
    ['no last newline', 'a\nb', 'a\nB'],
    ['a last newline that comes', 'a', 'a\n'],
    ['a last newline that goes', 'a\r\nb\r\n', 'a\r\nb'],
    ['a byte-order mark', '\ufeffa\n', '\ufeffb\n'],
    ['Latin-1', Buffer.from('é\x85\na\n', 'latin1'), Buffer.from('é\x85\nü\n', 'latin1')],
    ['UTF-16', Buffer.from('\ufeffa\r\nb\r\n', 'utf16le'), Buffer.from('\ufeffa\r\n漢\r\n', 'utf16le')],
    ['lines that look like a patch', '-- a/x\n++ b/x\n', '\\ No newline\n@@ -1 +1 @@\n'],
    ['a new file', undefined, 'a\r\nb'],
    ['a deleted file', 'a\nb', undefined],
    ['a new empty file', undefined, ''],
    ['a deleted empty file', '', undefined],
    ['a file that is emptied', 'a\n', ''],
  ];
  test.each(contents)('%s', (_, before, after) =>
    expectGitApplies([fileChange('src/A.java', before, after), fileChange('Z.java', 'a\n', 'b\n')]),
  );

  test('odd paths', () => {
    const paths = ['my app/A b', 'é/漢', 'tab\t/a', 'line\n/a', '"quoted" x/a', 'back\\slash', '-x', 'b/a', 'space '];
    return expectGitApplies(
      paths.flatMap((path) => [
        fileChange(path, 'a\n', 'b\n'),
        fileChange(`new/${path}`, undefined, 'a\n'),
        fileChange(`old/${path}`, 'a\n', undefined),
      ]),
    );
  });

  test.each(['', 'android', 'deep/er', 'app', 'a'])('a project at "%s" in its repository', (folder) =>
    expectGitApplies(
      [
        fileChange('app/A.java', 'a\n', 'b\n'),
        fileChange('app/New.java', undefined, 'a\n'),
        fileChange('app/Old.java', 'a\n', undefined),
        fileChange('build.gradle', 'a\n', 'b\n'),
      ],
      folder,
    ),
  );

  test('any bytes', async () => {
    const bytes = fc.array(fc.constantFrom(0, 10, 10, 13, 32, 43, 45, 92, 97, 255), { maxLength: 60, size: 'max' });
    const files = fc
      .sample(fc.tuple(bytes, bytes), { seed: 1, numRuns: 300 })
      .map(([before, after], index) => fileChange(`${index}`, Buffer.from(before), Buffer.from(after)));
    await expectGitApplies(files);
  });
});
