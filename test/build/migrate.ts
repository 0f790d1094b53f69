import { join } from 'node:path';
import { expect } from 'vitest';
import { buildCodemods } from '../../codemods/builds/build-codemods.js';
import { planBuild, type BuildPlan } from '../../engine/plan/builds/plan-build.js';
import type { TextEdit } from '../../engine/common/change.js';
import type { Project } from '../../engine/read/read-project.js';
import { readProject } from '../../engine/read/read-project.js';
import { folderWith, unit, writeFiles, type Files } from '../project/tree.js';

interface Options {
  /** Ids of the units that need the runtime and the processor. */
  readonly units?: readonly string[];
  readonly version?: string;
  /** The part of the tree to run on. */
  readonly folder?: string;
}

export interface Migrated {
  readonly plan: BuildPlan;
  /** The new text of the files that changed. */
  readonly files: Record<string, string>;
  /** The text of the scripts that are added. */
  readonly scripts: Record<string, string>;
  /** Each finding's code, file and line. */
  readonly findings: string[];
}

export function splice(project: Project, edits: readonly TextEdit[]): Record<string, string> {
  const files: Record<string, string> = {};
  const reached: Record<string, number> = {};
  for (const { path, start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end).reverse()) {
    const before = files[path] ?? project.file(path)?.text ?? '';
    expect(end, 'edits must not overlap').toBeLessThanOrEqual(reached[path] ?? before.length);
    files[path] = before.slice(0, start) + text + before.slice(end);
    reached[path] = start;
  }
  return files;
}

/** Runs the build's codemods, and checks that a second run finds no Dagger 1 and nothing to do. */
export function migrate(files: Files, { units = [], version, folder = '' }: Options = {}): Migrated {
  const root = join(folderWith(files), folder);
  const run = (project: Project): Migrated => {
    const needed = new Set(units.map((id) => unit(project, id)));
    const build = planBuild(project, { runtime: needed, processor: needed, version });
    const edits = buildCodemods.flatMap((codemod) => codemod.changes({ build })).flatMap((change) => change.edits);
    const findings = build.findings.map(({ code, location }) =>
      location ? `${code} ${location.path}:${location.line}` : code,
    );
    const scripts = Object.fromEntries(build.scripts.map(({ path, body }) => [path, `${body}\n`]));
    return { plan: build, files: splice(project, edits), scripts, findings };
  };
  const result = run(readProject(root));
  if (result.plan.findings.some(({ severity }) => severity === 'error')) return result;
  writeFiles(root, { ...result.files, ...result.scripts });
  const after = readProject(root);
  expect(after.declaresDagger1).toBe(after.builds.jars.length > 0);
  expect(run(after).files).toEqual({});
  return result;
}
