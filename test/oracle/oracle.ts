import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { inScratch, makeScratch, removeScratch, repository } from '../support/files.js';
import type { Settings } from '../support/fixtures.js';
import { buildWithGradle, buildWithMaven } from './builds.js';
import { jarsOfDagger, type Dagger } from './dagger.js';
import { Jvm } from './jvm.js';

/** The commands that the oracle cannot do without. */
export const oracleTools = ['java', 'javac', 'mvn'];

export class CompileError extends Error {}
export class RunError extends Error {}

/** Tells what a project prints when it is compiled and run with a real Dagger. */
export class Oracle {
  private readonly jvm = new Jvm();
  private android: { readonly folder: string; readonly classes: Promise<string> } | undefined;

  /** The output of each `maven`, `gradle` and `run` line, in that order, with `---` between them. */
  behaviour(project: string, settings: Settings, dagger: Dagger) {
    return inScratch(async (scratch) => {
      const printed: string[] = [];
      const folder = () => join(scratch, String(printed.length));
      // Also puts them into the local Maven repository, where Gradle finds them.
      const jars = await jarsOfDagger(dagger);
      for (const main of settings.maven) printed.push(await this.run(await buildWithMaven(project, folder()), main));
      for (const main of settings.gradle) printed.push(await this.run(await buildWithGradle(project, folder()), main));
      for (const line of settings.run) {
        const [steps = '', main = ''] = line.split(' > ');
        const classPath = [await this.androidClasses(), ...jars.runtime];
        for (const [index, step] of steps.split(', ').entries()) {
          const roots = step.split('+').map((root) => join(project, root));
          const out = join(folder(), String(index));
          classPath.push(await this.compile(roots, out, classPath, jars.processor, settings.java[0] ?? '8'));
        }
        printed.push(await this.run(classPath, main));
      }
      return printed.join('---\n');
    });
  }

  close() {
    this.jvm.stop();
    if (this.android) removeScratch(this.android.folder);
    this.android = undefined;
  }

  private androidClasses() {
    if (!this.android) {
      const folder = makeScratch();
      this.android = { folder, classes: this.compile([join(repository, 'test/support/android')], folder, [], [], '7') };
    }
    return this.android.classes;
  }

  private async compile(roots: string[], out: string, classPath: string[], processors: string[], release: string) {
    mkdirSync(out, { recursive: true });
    // A root may come into being only with the migration.
    const files = roots
      .filter((root) => existsSync(root))
      .flatMap((root) => readdirSync(root, { recursive: true, encoding: 'utf8' }).map((path) => join(root, path)));
    if (files.some((file) => file.endsWith('.kt'))) throw new Error('A `run` line compiles only Java; use `maven`.');
    const { ok, printed } = await this.jvm.compile(processors, [
      ...['-d', out, '-cp', classPath.join(delimiter) || out, '--release', release],
      ...['-encoding', 'UTF-8', '-nowarn', '-Xlint:none'],
      // Dagger 2 would spend more time on the layout of its code than on the code.
      ...(processors.length > 0 ? ['-Adagger.formatGeneratedSource=disabled'] : []),
      ...files.filter((file) => file.endsWith('.java')).sort(),
    ]);
    if (!ok) throw new CompileError(printed.trim());
    return out;
  }

  private async run(classPath: string[], main: string) {
    const { ok, printed } = await this.jvm.run(classPath, main);
    if (!ok) throw new RunError(`${main} failed:\n${printed}`);
    return printed;
  }
}
