// Takes the pictures in docs/images from real runs on a fixture: npm run docs:images
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { IBufferCell } from '@xterm/headless';
import { escapeHtml } from '../../cli/common/markup.js';
import { dist, ensureBuilt } from '../support/built.js';
import { mustRun } from '../support/command.js';
import { inScratch, repository } from '../support/files.js';
import { launchChromium } from './browser.js';
import { Terminal } from './terminal.js';

const fixture = join(repository, 'fixtures/core/child-graph/project');
const main = join(dist, 'cli/main.js');
const ansiColours = ['#484f58', '#ff7b72', '#3fb950', '#d29922', '#58a6ff', '#bc8cff', '#39c5cf', '#e6edf3'];

function cellHtml(cell: IBufferCell) {
  const colour = cell.isFgPalette() ? ansiColours[cell.getFgColor() % 8] : 'inherit';
  const style = `color:${colour};font-weight:${cell.isBold() ? 700 : 400};opacity:${cell.isDim() ? 0.6 : 1}`;
  return `<span style="${style}">${escapeHtml(cell.getChars() || ' ')}</span>`;
}

function screenHtml({ emulator }: Terminal) {
  const rows = Array.from({ length: emulator.rows }, (_, row) => {
    const line = emulator.buffer.active.getLine(row)!;
    return Array.from({ length: emulator.cols }, (_, column) => cellHtml(line.getCell(column)!)).join('');
  });
  const style = 'width:fit-content;padding:14px;color:#e6edf3;font:14px/1.3 monospace';
  return `<pre style="${style}">${rows.join('\n')}</pre>`;
}

await ensureBuilt();
await inScratch(async (scratch) => {
  const picture = (name: string) => ({ path: join(repository, 'docs/images', name) });
  cpSync(fixture, join(scratch, 'shop'), { recursive: true });
  await mustRun(process.execPath, [main, 'shop', '--dry-run', '--report', 'report.html'], { cwd: scratch });

  const browser = await launchChromium();
  const terminal = new Terminal([main, 'shop', '-i'], { cwd: scratch });
  try {
    const page = await browser.newPage({ viewport: { width: 1000, height: 1150 }, deviceScaleFactor: 1.5 });
    await terminal.shows('Enter start');
    for (let step = 1; !/^.*\nComponents:/.test(terminal.screen); step++) {
      await terminal.press('j', new RegExp(`^${step} of [^]*save and leave`));
    }
    await terminal.press('sj', /@Subcomponent[^]*save and leave/);
    await page.setContent(`<body style="background:#0d1117">${screenHtml(terminal)}`);
    await page.locator('pre').screenshot(picture('review.png'));

    await page.goto(pathToFileURL(join(scratch, 'report.html')).href);
    await page.locator('.node', { hasText: 'SessionComponent' }).click();
    await page.screenshot(picture('report.png'));
  } finally {
    terminal.kill();
    await browser.close();
  }
});
