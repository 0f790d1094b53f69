import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, extname, join, relative, resolve } from 'node:path';
import type { CheckOptions, ReportExtension } from '../common/options.js';
import { repositoryPrefix } from '../common/project-folder.js';
import type { Result } from '../common/run-result.js';
import { UserError } from '../driver/index.js';
import { print } from '../terminal/output.js';
import { withProgress } from '../terminal/progress.js';
import { visible } from '../terminal/visible.js';

const printers: Record<ReportExtension, (result: Result, root: string) => Promise<string | Buffer>> = {
  '.patch': async (result, root) => (await import('./patch.js')).patchReport(result, repositoryPrefix(root)),
  '.html': async (result) => (await import('./html/page.js')).htmlReport(result),
  '.md': async (result) => (await import('./markdown.js')).markdownReport(result),
  '.json': async (result) => (await import('./json.js')).jsonReport(result),
  '.sarif': async (result) => (await import('./sarif.js')).sarifReport(result),
};

/** Asked before the work starts, so that a slip of the hand does not cost a whole review. */
export function refuseBadReportPaths(root: string, options: CheckOptions): void {
  const configs = [join(root, 'dagger-migrate.json'), ...(options.config ? [resolve(options.config)] : [])];
  for (const path of options.report ?? []) {
    // `relative` knows that Windows ignores case.
    if (configs.some((config) => relative(config, path) === ''))
      throw new UserError(`--report ${visible(path)} is the config file's name`);
    if (writing(path, () => statSync(path, { throwIfNoEntry: false })?.isDirectory())) {
      throw new UserError(`--report ${visible(path)} is a folder`);
    }
  }
}

export async function writeReports(root: string, options: CheckOptions, result: Result): Promise<void> {
  for (const path of options.report ?? []) {
    const content = await withProgress((onProgress) => {
      onProgress(`Writing ${path}`);
      return printers[extname(path).toLowerCase() as ReportExtension](result, root);
    });
    writing(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    });
    print(process.stderr, () => [`Report written to ${visible(path)}`]);
  }
}

function writing<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UserError(visible(`cannot write the report ${path}: ${(error as Error).message}`), { cause: error });
  }
}
