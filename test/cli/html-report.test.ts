import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeFileSync } from 'node:fs';
import type { Browser, BrowserContextOptions, Locator } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { visible } from '../../cli/terminal/visible.js';
import { dist } from '../support/built.js';
import { writeFiles } from '../support/files.js';
import { lacks } from '../support/tools.js';
import { launchChromium } from './browser.js';
import { hostile, sampleResult } from './sample.js';
import { screensProject } from './screens-project.js';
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

  test('leads with the verdict, loads nothing, and shows markup in a source file as text', async () => {
    const { page, troubles } = await openReport();
    expect(await page.locator('main').innerText()).toMatch(
      /Moves the project[^]*Not cross-checked[^]*Needs attention[^]*Components[^]*Changes/,
    );
    expect(await page.locator('#by-kind').innerText()).toContain(markup);
    expect(await page.locator('img, main script').count()).toBe(0);
    expect(await page.title()).toBe('project: Dagger 1 to Dagger 2');
    expect(troubles).toEqual([]);
  });

  test('shows what a chosen component holds, in the words of explain, and leads to its changes', async () => {
    const { run, scratch } = workspace('core/child-graph');
    run('project', '--dry-run', '--report', 'report.html');
    const { page, troubles } = await open(join(scratch, 'report.html'));
    const panel = page.locator('.panel:visible');
    expect(await page.locator('.drawing').count()).toBe(1);
    expect(await panel.innerText()).toContain('ServerComponent is a root component.');

    await page.locator('.node', { hasText: 'SessionComponent' }).press('Enter');
    const words = (text: string) =>
      text
        .replace(/src\/\S*\/|^ *- /gm, '')
        .split(/\s+/)
        .filter(Boolean);
    const shown = words(await panel.locator('.explanation').innerText());
    expect(shown).toEqual(words(run('explain', 'project', 'SessionComponent').stdout));
    expect(shown).toEqual(expect.arrayContaining(['Modules', 'Scopes', 'Entries', 'Changes']));

    await page.getByRole('button', { name: 'Collapse all' }).click();
    await page.getByLabel('file', { exact: true }).check();
    await panel.getByRole('link', { name: 'Add the scope @SessionScope' }).click();
    expect(await page.locator(':target').innerText()).toMatch(/Basket from[^]*public @interface SessionScope/);
    expect(troubles).toEqual([]);
  });

  test('fits 390 pixels with 60 components, and has one finding for nine places', async () => {
    const { run, scratch } = workspace('core/child-graph');
    writeFiles(join(scratch, 'screens'), screensProject(59, 9));
    expect(run('check', 'screens', '--report', 'report.html').status).toBe(0);
    const { page } = await open(join(scratch, 'report.html'), { viewport: { width: 390, height: 800 } });
    expect(await page.locator('.finding > summary').allInnerTexts()).toEqual([
      expect.stringMatching(/DM403.*9 places/),
    ]);
    expect(await page.locator('.finding .place').count()).toBe(9);

    const boxes = await page.locator('.node').evaluateAll((nodes) =>
      nodes.map((node) => ({
        right: node.getBoundingClientRect().right,
        size: parseFloat(getComputedStyle(node).fontSize),
      })),
    );
    expect(boxes).toHaveLength(60);
    expect(boxes.filter(({ right, size }) => right > 390 || size < 12)).toEqual([]);

    const node = page.locator('.node', { hasText: 'Screen58' });
    const top = async (locator: Locator) => (await locator.boundingBox())!.y;
    await node.click();
    expect(await page.locator('.panel:visible').innerText()).toMatch(/Modules come from\s+Screen58 Screen58\.java:3/);
    expect(await top(page.locator('.panel:visible'))).toSatisfy((y) => y >= 0 && y < 700);
    await page.getByRole('link', { name: 'Back to the drawing' }).click();
    expect(await top(node)).toSatisfy((y) => y >= 0 && y < 800);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test('keeps text as text in every other place too', async () => {
    const { htmlReport } = await import(join(dist, 'cli/report/html/page.js'));
    const { scratch } = workspace('core/child-graph');
    const elementsWith = async (text: string) => {
      const path = join(scratch, `${text.length}.html`);
      writeFileSync(path, htmlReport(sampleResult(text)));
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
