import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../engine/project.js';
import { appSources, gradle, scopeLibrary, under } from '../engine/scope-library.js';
import { readFiles } from '../support/files.js';
import { lacks } from '../support/tools.js';
import { main } from './workspace.js';

const original = {
  'build.gradle': gradle("implementation 'com.acme:scopes:1.4'"),
  ...under('src/main/java', appSources),
};

function workspace() {
  const scratch = folderWith({ ...under('project', original), ...under('library', scopeLibrary) });
  const run = (...args: string[]) => spawnSync(process.execPath, [main, ...args], { cwd: scratch, encoding: 'utf8' });
  return { run, project: join(scratch, 'project') };
}

test('the patch of a dry run gives what the run writes, and undo takes all of it back', () => {
  const [dry, real] = [workspace(), workspace()];
  const { stdout: input } = dry.run('project', '--adopt', 'library', '--dry-run');
  expect(readFiles(dry.project)).toEqual(original);
  expect(spawnSync('git', ['apply'], { cwd: dry.project, input }).status).toBe(0);
  expect(real.run('project', '--adopt', 'library').status).toBe(0);
  expect(readFiles(real.project)).toEqual(readFiles(dry.project));
  expect(real.run('undo', 'project').status).toBe(0);
  expect(readFiles(real.project)).toEqual(original);
});

test.skipIf(lacks(['javac'], 'the cross-check of an adoption'))(
  'the cross-check has the adopted source in the old tree, before writing and after',
  () => {
    const { run, project } = workspace();
    expect(run('project', '--adopt', 'library', '--cross-check')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/[1-9]\d* entries and [1-9]\d* bindings in 1 variant agree/),
    });
    const inbox = join(project, 'src/main/java/app/Inbox.java');
    writeFileSync(inbox, readFileSync(inbox, 'utf8').replace('@Inject Integer', 'Integer'));
    expect(run('cross-check', 'project')).toMatchObject({ status: 1, stdout: expect.stringContaining('Inbox.port') });
  },
);
