// npm run corpus -- [--list FILE] [DIR...]
// Runs trees through the migration and the cross-check, and prints a Markdown table. The trees are only read.
// FILE has one folder on each line, relative to itself. The findings go to standard error.
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { visible } from '../../cli/terminal/visible.js';
import { CrossCheckSession } from '../../cli/driver/index.js';
import { header, measure, rowLine, totals, type Row } from './table.js';

const { values, positionals } = parseArgs({ options: { list: { type: 'string' } }, allowPositionals: true });
// npm runs a script in the package's folder, and says where it was called.
const typed = (path: string) => resolve(process.env.INIT_CWD ?? '.', path);
const dirs = [...(values.list ? foldersIn(typed(values.list)) : []), ...positionals.map(typed)];
if (dirs.length === 0) {
  console.error('Usage: npm run corpus -- [--list FILE] [DIR...]');
  process.exit(2);
}

function foldersIn(list: string) {
  const lines = readFileSync(list, 'utf8').split(/\r?\n/);
  return lines.filter((line) => line.trim() !== '').map((line) => resolve(dirname(list), line));
}

let common = dirname(dirs[0]!);
while (!dirs.every((dir) => dir.startsWith(common + sep)) && dirname(common) !== common) common = dirname(common);

const session = new CrossCheckSession();
const rows: Row[] = [];
console.log(header.join('\n'));
try {
  for (const dir of dirs) {
    const row = await measure(relative(common, dir), dir, { session, onDownload: console.error });
    rows.push(row);
    console.log(rowLine(row));
    for (const { location, code, message } of row.checked?.findings ?? []) {
      console.error(visible(`${row.name}${location ? `/${location.path}:${location.line}` : ''}: ${code}: ${message}`));
    }
  }
} finally {
  await session.close();
}
console.log(`\n${totals(rows)}`);
process.exitCode = rows.some(({ checked }) => checked?.verdict === 'differ') ? 1 : 0;
