import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { visible } from '../../cli/terminal/visible.js';
import { dist } from '../support/built.js';
import { writeFiles } from '../support/files.js';
import { lacks } from '../support/tools.js';
import { launchChromium } from './browser.js';
import { hostile, sampleResult } from './sample.js';
import { workspace } from './workspace.js';

const markup = '</div></script><img src=x onerror="document.title=1"><script>document.title=2</script>';

describe.skipIf(lacks(['chromium'], 'the HTML report in a browser'))('the HTML report', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(path: string, options?: BrowserContextOptions) {
    const page = await browser.newPage(options);
    onTestFinished(() => page.close());
    const troubles: string[] = [];
    const url = pathToFileURL(path).href;
    page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    await page.goto(url);
    return { page, troubles };
  }

  function openReport(options?: BrowserContextOptions) {
    const { run, scratch, project, original } = workspace('core/child-graph');
    const path = 'src/main/java/app/Main.java';
    writeFiles(project, { [path]: original[path].replace('new ServerModule());', `$& // ${markup}`) });
    expect(run('project', '--dry-run', '--report', 'report.html').status).toBe(0);
    return open(join(scratch, 'report.html'), options);
  }

  test('draws both graphs, loads nothing, and shows markup in a source file as text', async () => {
    const { page, troubles } = await openReport();
    const drawings = await page.locator('.drawing svg').allTextContents();
    expect(drawings).toEqual([
      expect.stringContaining('plus(SessionModule)'),
      expect.stringContaining('SessionComponent'),
    ]);
    expect(await page.locator('#by-kind').innerText()).toContain(markup);
    expect(await page.locator('img, main script').count()).toBe(0);
    expect(await page.title()).toBe('project: Dagger 1 to Dagger 2');
    expect(troubles).toEqual([]);
  });

  test('keeps text as text in every other place too', async () => {
    const { htmlReport } = await import(join(dist, 'cli/report/html/page.js'));
    const { scratch } = workspace('core/child-graph');
    const elementsWith = async (text: string) => {
      const path = join(scratch, `${text.length}.html`);
      writeFileSync(path, await htmlReport(sampleResult(text)));
      const { page, troubles } = await open(path);
      expect(await page.locator('h1').textContent()).toContain(visible(text));
      expect(troubles).toEqual([]);
      return page.locator('*').evaluateAll((all) => all.map((node) => `${node.tagName} ${node.getAttributeNames()}`));
    };
    expect(await elementsWith(hostile)).toEqual(await elementsWith('plain '.repeat(30)));
  });

  test('can be searched, regrouped and folded by keyboard', async () => {
    const { page } = await openReport();
    const items = page.locator('#changes .item:visible');
    const total = await items.count();
    await page.keyboard.press('/');
    await page.keyboard.type('ONERROR main.java builder');
    expect(await items.allInnerTexts()).toEqual([expect.stringContaining(markup)]);
    expect(await page.locator('#changes .matches').innerText()).toBe(`1 of ${total} match`);

    await page.getByLabel('kind').focus();
    await page.keyboard.press('ArrowRight');
    expect(await items.locator('summary').allInnerTexts()).toEqual([expect.stringContaining('app/Main.java')]);
    await items.locator('summary').focus();
    await page.keyboard.press('Enter');
    expect(await items.innerText()).not.toContain(markup);

    await page.keyboard.press('/');
    await page.keyboard.type('xyzzy');
    expect(await items.count()).toBe(0);
    await page.getByRole('searchbox').clear();
    expect(await items.count()).toBeGreaterThan(3);
  });

  test('is light or dark as the system is, until its button is pressed', async () => {
    const { page } = await openReport({ colorScheme: 'dark' });
    const background = () => page.locator('body').evaluate((body) => getComputedStyle(body).backgroundColor);
    expect(await background()).toBe('rgb(13, 17, 23)');
    await page.getByRole('button', { name: 'Light / dark' }).click();
    expect(await background()).toBe('rgb(255, 255, 255)');
  });
});
