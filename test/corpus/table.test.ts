import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../support/command.js';
import { repository } from '../support/files.js';
import { lacks } from '../support/tools.js';

test.skipIf(lacks(['javac'], 'the table of cross-checks'))(
  'the table has a row for each tree, and the totals',
  async () => {
    const trees = ['core/child-graph', 'blocked/cycle', 'kotlin/kotlin-single-graph'].map((name) =>
      join('fixtures', name, 'project'),
    );
    const { status, stdout } = await run('npm', ['run', '--silent', 'corpus', '--', ...trees], { cwd: repository });
    expect(stdout.toString().trim().split('\n').slice(2)).toEqual([
      expect.stringMatching(/^\| core\/child-graph\/project \| ready \| agree \| 2 \| 3 \| 1 \| [\d.]+ \|/),
      expect.stringMatching(/^\| blocked\/cycle\/project \| blocked \|.*\| DM\d+ \|$/),
      expect.stringMatching(/\| ready \| cannot-judge \|.*DM562: part of the wiring is in Kotlin/),
      '',
      '2 of 3 migrate, 1 of them with all wiring in Java. Of those, 1 agree (2 entries, 3 bindings), 0 differ, and 0 cannot be judged.',
    ]);
    expect(status).toBe(0);
  },
);
