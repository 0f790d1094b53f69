import { finding, isError, UserError, type Finding } from '../../engine/findings/index.js';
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

/** What the name of a generated type looks like, in this release or an earlier one. */
const generatedName =
  /^(Per\p{Lu}.*|.*(Components?|Subcomponent|Scope|Injectors?|Parent|Dependencies|Exports|Bindings|Module)|.*(ModuleList|GivenModules|Component(Factory|Source))|Nullable)\d*$/u;

/**
 * Throws if a name that the user chose cannot be used. One for a type that is no longer generated is passed over, unless
 * the type that took its place has got it.
 */
export function checkNames(analysis: Analysis, names: readonly Generated[]): Finding[] {
  const { path, names: configured } = analysis.config;
  const isComplete = !analysis.findings.some(isError);
  const strays = Object.keys(configured).filter((id) => isComplete && !names.some((each) => each.id === id));
  const complaint = (id: string): string =>
    `"names" has ${id}, but the new types are ${names.map((each) => each.id).join(', ') || 'none'}`;
  const mistake = strays.find((id) => !generatedName.test(id));
  if (mistake) throw new UserError(`${path}: ${complaint(mistake)}.`);
  for (const { id, name } of names) {
    const problem = name === id ? undefined : nameProblem(analysis, { names }, id, name);
    if (problem) throw new UserError(`${id} cannot be renamed. ${problem}`);
  }
  return strays
    .filter((id) => !names.some(({ name }) => name === configured[id]))
    .map((id) => finding('unusedName', undefined, `in the config file, ${complaint(id)}`));
}
