import { isError, UserError } from '../../engine/findings/index.js';
import type { Analysis } from '../../engine/infer/index.js';
import { isIdentifier, isUsedIn, type Generated } from '../../engine/plan/index.js';
import type { GeneratedName } from './migration.js';

/** Why a generated type cannot have this name. */
export function nameProblem(
  analysis: Analysis,
  { names }: { readonly names: readonly GeneratedName[] },
  id: string,
  name: string,
): string | undefined {
  if (!isIdentifier(name) || name.includes('$')) return `${JSON.stringify(name)} is not a valid class name.`;
  if (names.some((other) => other.id !== id && other.name.toLowerCase() === name.toLowerCase()))
    return `Another new type is called ${name}.`;
  const isReserved =
    /^(Component|Subcomponent|Module|Provides|Binds|Builder|Aliases|Scope|Singleton|Inject|Named|Nullable|Object|Class|String|Override|Retention|RetentionPolicy|IllegalArgumentException|T)$/.test(
      name,
    );
  if (isReserved) return `The new code needs the name ${name} for something else.`;
  return name !== id && isUsedIn(analysis.index, name) ? `The project already uses the name ${name}.` : undefined;
}

export function checkNames(analysis: Analysis, names: readonly Generated[]): void {
  const { path, names: configured } = analysis.config;
  const stray = Object.keys(configured).find((id) => !names.some((each) => each.id === id));
  if (stray && !analysis.findings.some(isError)) {
    throw new UserError(
      `${path}: "names" has ${stray}, but the new types are ${names.map(({ id }) => id).join(', ') || 'none'}.`,
    );
  }
  for (const { id, name } of names) {
    const problem = name === id ? undefined : nameProblem(analysis, { names }, id, name);
    if (problem) throw new UserError(`${id} cannot be renamed. ${problem}`);
  }
}
