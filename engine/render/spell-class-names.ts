import { importedName, type Import } from '../read/index.js';
import { replaceClasses, type ClassPlaceholder } from './placeholders.js';

/** What decides how a file can name a class. */
export interface NameScope {
  readonly packageName: string;
  readonly imports: readonly Pick<Import, 'name' | 'isStatic' | 'isWildcard' | 'alias'>[];
  /** The simple names of the classes that the file declares, each with the qualified name it stands for. */
  readonly declared: ReadonlyMap<string, string>;
  /** The unqualified words of its code. */
  readonly words: ReadonlySet<string>;
  /** Whether the project has a class of this simple name anywhere. */
  isProjectClass(name: string): boolean;
}

/** Gives each class the shortest name that is safe in the file, and says what must be imported for that. */
export function settleClassNames(text: string, scope: NameScope): { text: string; imports: string[] } {
  const meanings = new Map([
    ...scope.imports.filter(({ isWildcard }) => !isWildcard).map((each) => [importedName(each), each.name] as const),
    ...scope.declared,
  ]);
  const imports = new Set<string>();
  const outermost = ({ packageName, path }: ClassPlaceholder): [string, string] => {
    const [simple = ''] = path.split('.');
    return [simple, packageName ? `${packageName}.${simple}` : simple];
  };
  const isImplicit = ({ packageName }: ClassPlaceholder): boolean =>
    packageName === scope.packageName || packageName === '';
  // The package's own classes come first: an import would hide them, and those in the default package have no other
  // name.
  replaceClasses(text, (placeholder) => {
    const [simple, qualified] = outermost(placeholder);
    if (isImplicit(placeholder) && !meanings.has(simple)) meanings.set(simple, qualified);
    return '';
  });
  const settled = replaceClasses(text, (placeholder) => {
    const { packageName, path, possiblePackages } = placeholder;
    const [simple, qualified] = outermost(placeholder);
    const hasWildcard = (name: string): boolean =>
      scope.imports.some((each) => each.isWildcard && `${each.isStatic ? 'static ' : ''}${each.name}` === name);
    for (const open of possiblePackages) if (!hasWildcard(open) && open !== scope.packageName) imports.add(`${open}.*`);
    if (!meanings.has(simple)) {
      const isOnDemand = packageName === 'java.lang' || hasWildcard(packageName);
      const mayBeHidden =
        scope.isProjectClass(simple) && (!hasWildcard(packageName) || /^(dagger|javax?)\b/.test(packageName));
      const needsImport = !isOnDemand || mayBeHidden;
      const canImport = !scope.words.has(simple) && packageName !== 'java.lang';
      if (needsImport && canImport) imports.add(qualified);
      if (!needsImport || canImport) meanings.set(simple, qualified);
    }
    return meanings.get(simple) === qualified || !packageName ? path : `${packageName}.${path}`;
  });
  return { text: settled, imports: [...imports].sort() };
}
