import { plainText } from '../project/traced-text.js';
import { camelCase, checkVariantCount, type VariantChoice } from '../project/variants.js';
import type { GradleBuild } from './gradle-builds.js';
import type { Action, GradleProject } from './gradle-project.js';
import { dictionary, holds, list, stringsOf, truth, unknown, type ScriptValue } from './script-values.js';

export function isAndroid(project: GradleProject): boolean {
  return (
    project.hasPlugin(/^(com\.android\.(?!lint)|android(-library)?$)/) ||
    project.under('android').some(({ isConditional, script }) => !isConditional && script === project.script)
  );
}

/** The strings last given to a setting under `android`. */
export function androidSetting(project: GradleProject, ...path: readonly string[]): string[] {
  return stringsOf(project.under('android', ...path).findLast(({ args }) => args.length > 0)?.args ?? []);
}

export function variantChoices(project: GradleProject, build: GradleBuild): VariantChoice[] {
  const buildTypes = [...new Set(['debug', 'release', ...namesIn(project, 'buildTypes')])];
  const groups = flavorGroups(project);
  checkVariantCount(
    groups.reduce((count, group) => count * group.length, buildTypes.length),
    project.script?.file.path ?? project.path,
  );
  const combinations = groups.reduce<string[][]>(
    (partial, group) => partial.flatMap((flavors) => group.map((flavor) => [...flavors, flavor])),
    [[]],
  );
  const all = combinations.flatMap((flavors) => buildTypes.map((buildType) => ({ buildType, flavors })));
  const kept = all.filter((choice) => !isFilteredOut(project, build, choice));
  return kept.length > 0 ? kept : all;
}

/** Methods that every container has, which would otherwise pass for the name of an element. */
const containerMethods = /^(\*|collect\w*|find\w*|filter|map|matching|any|every|configure|addRule|remove\w*)$/;

function namesIn(project: GradleProject, container: string): string[] {
  const declares = ({ path, args, call }: Action): boolean =>
    path.length === 3
      ? args.every(({ kind }) => kind === 'closure') && call?.args.length !== 0
      : path[3] === 'initWith';
  const names = project
    .under('android', container)
    .filter(declares)
    .map(({ path }) => path[2] ?? '*');
  return [...new Set(names)].filter(isElementName);
}

export function isElementName(name: string): boolean {
  return !containerMethods.test(name);
}

/** The flavors of each dimension, in the order of the dimensions. */
function flavorGroups(project: GradleProject): string[][] {
  const declared = project
    .under('android')
    .filter(({ path }) => /^(flavorDimensions|flavorGroups|flavorDimensionList)$/.test(path[1] ?? ''));
  const groups = new Map<string, string[]>(stringsOf(declared.flatMap(({ args }) => args)).map((name) => [name, []]));
  const [only = ''] = groups.keys();
  for (const flavor of namesIn(project, 'productFlavors')) {
    const [dimension = only] = ['dimension', 'setDimension', 'flavorDimension', 'flavorGroup'].flatMap((setting) =>
      androidSetting(project, 'productFlavors', flavor, setting),
    );
    groups.set(dimension, [...(groups.get(dimension) ?? []), flavor]);
  }
  return [...groups.values()].filter((flavors) => flavors.length > 0);
}

/** Runs the build's own filters. A variant stays unless one of them is sure to drop it. */
function isFilteredOut(
  project: GradleProject,
  { interpreter }: GradleBuild,
  { buildType, flavors }: VariantChoice,
): boolean {
  const named = (name: string): ScriptValue => dictionary([['name', plainText(name)]]);
  return project.named('variantFilter', 'beforeVariants').some(({ path, args }) => {
    // A selector before the block narrows it in ways that are not read.
    const [filter] = args;
    if (filter?.kind !== 'closure') return false;
    const variant = dictionary([
      ['name', plainText(camelCase([...flavors, buildType]))],
      ['buildType', path.at(-1) === 'variantFilter' ? named(buildType) : plainText(buildType)],
      ['flavors', list(flavors.map(named))],
      ['flavorName', plainText(camelCase(flavors))],
      ['ignore', truth(false)],
      ['enable', truth(true)],
      ['enabled', truth(true)],
    ]);
    interpreter.invoke(filter, [variant], variant);
    const answer = (name: string): boolean | undefined => holds(variant.entries.get(name) ?? unknown);
    return answer('ignore') === true || answer('enable') === false || answer('enabled') === false;
  });
}
