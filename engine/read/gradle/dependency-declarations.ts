import type { Coordinates } from '../project/coordinates.js';
import { sliceText, splitText } from '../project/traced-text.js';
import { camelCase } from '../project/variants.js';
import type { Action, GradleProject } from './gradle-project.js';
import type { ScriptNode } from './script-syntax.js';
import { flatten, type Model, type ScriptValue } from './script-values.js';

/** One dependency of a project. */
export interface DependencyDeclaration {
  readonly configuration: string;
  /** The source set that the configuration belongs to, and what it is for: `testCompile` is `test` and `compile`. */
  readonly sourceSet: string;
  readonly role: string;
  readonly coordinates: Coordinates | undefined;
  readonly project: Model | undefined;
  readonly action: Action;
}

const roles =
  /^(.*?)(annotationProcessor|compileOnlyApi|compileOnly|runtimeOnly|providedCompile|implementation|compile|provided|optional|runtime|api|apt|apk)$/i;

export function coordinatesOf(value: ScriptValue): Coordinates | undefined {
  if (value.kind === 'map') {
    const [group, name, version] = ['group', 'name', 'version'].map((key) => value.entries.get(key));
    if (group?.kind !== 'text' || name?.kind !== 'text') return undefined;
    return { group, name, version: version?.kind === 'text' ? version : undefined };
  }
  if (value.kind !== 'text' || !/^[\w.\-\ufffd]+:[\w.\-\ufffd]+(:|@|$)/.test(value.text)) return undefined;
  const [group, name, version] = splitText(sliceText(value, 0, `${value.text}@`.indexOf('@')), ':');
  return group && name && { group, name, version: version?.text === '' ? undefined : version };
}

/** Kotlin's `implementation("group", "name", "version")`. */
export function positionalCoordinates([group, name, version]: readonly ScriptValue[]): Coordinates | undefined {
  if (group?.kind !== 'text' || name?.kind !== 'text' || `${group.text}${name.text}`.includes(':')) return undefined;
  return { group, name, version: version?.kind === 'text' ? version : undefined };
}

export function coordinatesIn({ args }: Action): Coordinates[] {
  const positional = positionalCoordinates(args);
  return positional ? [positional] : flatten(args).flatMap((value) => coordinatesOf(value) ?? []);
}

/** Nebula's `optional` or `provided` behind the coordinates. It is a closure of the plugin's, and no dependency. */
export function markerOf({ call, args }: Action): ScriptNode | undefined {
  const last = call?.args.at(-1)?.value;
  const isMarker = last?.kind === 'name' && /^(optional|provided)$/.test(last.name);
  return isMarker && args.length > 1 && args.at(-1)?.kind === 'model' ? last : undefined;
}

export function declarationsOf(project: GradleProject): DependencyDeclaration[] {
  return project.under('dependencies').flatMap((action) => {
    const [, configuration = ''] = action.path;
    if (action.path.length !== 2) return [];
    const base = { configuration, ...splitConfiguration(configuration), action };
    const positional = positionalCoordinates(action.args);
    if (positional) return [{ ...base, coordinates: positional, project: undefined }];
    return flatten(markerOf(action) ? action.args.slice(0, -1) : action.args)
      .filter(({ kind }) => kind !== 'closure')
      .map((value) => ({
        ...base,
        coordinates: coordinatesOf(value),
        project: value.kind === 'model' ? value : undefined,
      }));
  });
}

export function configurationName(sourceSet: string, role: string): string {
  const prefix = sourceSet === 'main' ? '' : sourceSet;
  return camelCase(role === 'kapt' ? [role, prefix] : [prefix, role]);
}

function splitConfiguration(name: string): { sourceSet: string; role: string } {
  const lower = (word: string): string => word.charAt(0).toLowerCase() + word.slice(1);
  if (name.startsWith('kapt')) return { sourceSet: lower(name.slice(4)) || 'main', role: 'kapt' };
  const [, sourceSet = '', role = name] = roles.exec(name) ?? [];
  return { sourceSet: sourceSet || 'main', role: lower(role) };
}
