import type { Files } from '../../support/files.js';
import { javaProject } from '../project.js';

export interface WayOut {
  readonly code: string;
  /** Words of the printed remedy, which say what this row follows. */
  readonly advice: string;
  readonly before: Files;
  readonly after: Files;
  readonly optionsBefore?: object;
  readonly optionsAfter?: object;
  /** Whether the warning is still given afterwards. */
  readonly stays?: boolean;
}

/** A file without text does not exist. */
function version(files: Files, index: number): Files {
  const pick = (_, marked: string) => marked.split('|')[index] ?? marked.split('|')[1];
  const entries = Object.entries(files).map(([path, text]) => [path, text.replace(/«(.*?)»/gs, pick)]);
  return Object.fromEntries(entries.filter(([, text]) => text !== ''));
}

/**
 * One row for each piece of advice. `«before|first|second»` marks what each changes, and `«before|after»` what all
 * change. The options are listed in the same order.
 */
export function ways(code: string, advice: string | string[], files: Files, options: object[] = []): WayOut[] {
  return [advice].flat().map((words, i) => ({
    code,
    advice: words,
    before: version(files, 0),
    after: version(files, i + 1),
    optionsBefore: options[0],
    optionsAfter: options[i + 1],
  }));
}

/** For advice whose effect the tool does not look for, or that is about the time after the migration. */
export function staying(rows: readonly WayOut[]): WayOut[] {
  return rows.map((row) => ({ ...row, stays: true }));
}

export const main = (body: string, members = '') =>
  `class Main { ${members} public static void main(String[] args) throws Exception { ${body} } }`;

export const module = (members = '', attributes = '') =>
  `@Module(injects = Root.class, library = true${attributes}) class M { ${members} }`;

export const root = (members: string) => `class Root { @Inject Root() {} ${members} }`;

export const create = 'ObjectGraph.create(new M())';

/** A project whose graph of the module `M` gives a `Root`, with these classes added or replaced. */
export function app(classes: Record<string, string> = {}, others: Files = {}): Files {
  const usual = { Main: main(`${create}.get(Root.class);`), M: module(), Root: root('') };
  return { ...javaProject({ ...usual, ...classes }), ...others };
}

/** Takes modules from other projects. It also counts them, so that it cannot take a component in their place. */
export const graphsInCore = `package core; public class Graphs {
  public static String run(Object... modules) { return dagger.ObjectGraph.create(modules).get(String.class) + modules.length; } }`;

export const kotlinFile = (text: string) => `package app\nimport dagger.*\nimport javax.inject.*\n${text}\n`;

/** The same under kapt, with one file of Kotlin. */
export function kotlinApp(text: string, classes: Record<string, string> = {}): Files {
  const build = app()['build.gradle'].replace('annotationProcessor', 'kapt');
  return app(classes, {
    'build.gradle': `apply plugin: 'kotlin'\napply plugin: 'kotlin-kapt'\n${build}`,
    'src/main/java/app/X.kt': kotlinFile(text),
  });
}

/** The config file, as it is before and after each way out. */
export function config(...versions: (object | undefined)[]): Files {
  return { 'dagger-migrate.json': `«${versions.map((each) => (each ? JSON.stringify(each) : '')).join('|')}»` };
}

export const stating = (...modules: string[][]) => ({ calls: [{ at: 'src/main/java/app/Main.java:3', modules }] });
