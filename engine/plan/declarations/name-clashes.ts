// Names that meant nothing to Dagger 1 and that Dagger 2 takes for itself, and the reverse.
import { groupBy, uniqueBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import {
  allModules,
  dagger2Code,
  findType,
  hasInjectedFields,
  injectableOf,
  isDaggerStarImport,
  isPartOf,
  namesHiddenByDagger2,
  sourcesMentioning,
  superclassOf,
  type Dependency,
  type Program,
} from '../../infer/index.js';
import { at, nesting, within, type Declaration, type SourceFile, type TypeDeclaration } from '../../read/index.js';
import type { Layout } from '../model/graph-plans.js';
import { capitalized } from '../model/java-names.js';
import { usedClasses, type ProcessedClass } from './injected-classes.js';

/** A class that Dagger 2's processor writes. */
interface Output {
  readonly name: string;
  readonly cause: Declaration;
  readonly program: Program;
}

export function nameFindings(layout: Layout, classes: readonly ProcessedClass[]): Finding[] {
  const findings = [
    ...takenClassNames(layout, classes),
    ...classes.flatMap(namesakeFields),
    ...platformSuperclasses(layout),
    ...layout.wirings.flatMap(({ program }) => ambiguousImports(program)),
  ];
  return uniqueBy(findings, ({ location, message }) => `${location?.path} ${message}`);
}

function flatName(type: TypeDeclaration): string {
  return nesting(type)
    .map(({ name }) => name)
    .reverse()
    .join('_');
}

function ownClassNamed(program: Program, packageName: string, name: string): TypeDeclaration | undefined {
  return program.index
    .declaring(name)
    .filter((source) => program.index.canRead(source) && isPartOf(program, source))
    .flatMap((source) => program.index.facts(source).types)
    .find((type) => !type.outer && type.name === name && type.file.packageName === packageName);
}

function takenClassNames(layout: Layout, classes: readonly ProcessedClass[]): Finding[] {
  const built = new Set(usedClasses(layout, ['class']));
  const ofClasses = classes.flatMap(({ program, type }): Output[] => {
    const { injectConstructor, fields } = injectableOf(program, type);
    const suffixes = [
      ...(injectConstructor || built.has(type) ? ['Factory'] : []),
      ...(fields.length > 0 ? ['MembersInjector'] : []),
    ];
    return suffixes.map((suffix) => ({ name: `${flatName(type)}_${suffix}`, cause: type, program }));
  });
  const ofProviders = layout.wirings.flatMap(({ program }) =>
    allModules(program).flatMap(({ declaration, providers }) =>
      // Overloads get names of their own.
      uniqueBy(providers, ({ method }) => method.name).map(({ method }): Output => {
        return { name: `${flatName(declaration)}_${capitalized(method.name)}Factory`, cause: method, program };
      }),
    ),
  );
  const outputs = uniqueBy(
    [...ofClasses, ...ofProviders],
    ({ cause, name }) => `${name} ${cause.file.source.path} ${cause.start}`,
  );
  const namesakes = groupBy(outputs, ({ cause, name }) => `${cause.file.packageName}.${name}`);
  return [...namesakes.values()].flatMap((group) =>
    group.flatMap(({ name, cause, program }, i) => {
      const own = ownClassNamed(program, cause.file.packageName, name);
      if (own) return finding('generatedNameTaken', at(own), `Dagger 2 generates a class ${name} for ${cause.name}`);
      // Build variants may each have a class of one name.
      const rival = group.slice(0, i).find((other) => other.cause.name !== cause.name);
      const message = `Dagger 2 generates a class ${name} for both ${rival?.cause.name} and ${cause.name}`;
      return rival ? finding('generatedNameTaken', at(cause), message) : [];
    }),
  );
}

/** Dagger 2 sets `url` through a method `injectUrl`, which takes the value by its erased type at best. */
function namesakeFields({ program, type }: ProcessedClass): Finding[] {
  const { fields, staticFields } = injectableOf(program, type);
  const signature = ({ declaration, key, wrappers }: Dependency): string =>
    `${capitalized(declaration.name)} ${wrappers[0] ?? key.type.name}`;
  return [fields, staticFields]
    .flatMap((each) => [...groupBy(each, signature).values()])
    .flatMap(([first, ...others]) =>
      others.map(({ declaration }) =>
        finding(
          'generatedNameTaken',
          at(declaration),
          `Dagger 2 generates one method name for the fields ${first?.declaration.name} and ${declaration.name}`,
        ),
      ),
    );
}

/** The adapter that Dagger 1 generates for a class stops at a superclass that it takes for the platform's. */
function platformSuperclasses(layout: Layout): Finding[] {
  return layout.graphPlans.flatMap(({ graph: { program }, used }) =>
    [...used.keys()].flatMap((binding) => {
      if (binding.kind !== 'members' || !binding.injectable) return [];
      const { declaration, injectConstructor, fields } = binding.injectable;
      const base = injectConstructor || fields.length > 0 ? superclassOf(program, declaration) : undefined;
      if (!base || !/^(android|javax?)\./.test(base.qualifiedName) || !hasInjectedFields(program, base)) return [];
      const message = `Dagger 1 does not set the fields that ${declaration.name} inherits from ${base.qualifiedName}`;
      return finding('platformSuperclass', at(declaration), message);
    }),
  );
}

/** A file that the migration edits anyway gets single imports instead. */
function ambiguousImports(program: Program): Finding[] {
  const edited = new Set([
    ...sourcesMentioning(program, 'ObjectGraph'),
    ...allModules(program).map(({ declaration }) => declaration.file.source),
  ]);
  const { unitsApart, components } = dagger2Code(program);
  // These are compiled against Dagger 2 already.
  const isOnDagger2 = (source: SourceFile): boolean =>
    unitsApart.has(source.sourceSet.unit) || components.some(({ file }) => file.source === source);
  return sourcesMentioning(program, 'dagger')
    .filter((source) => !edited.has(source) && source.searchBytes.includes('dagger.*') && !isOnDagger2(source))
    .map((source) => program.index.facts(source))
    .flatMap((file) => {
      const scope = { file, type: undefined, method: undefined };
      const [name] = namesHiddenByDagger2(file).filter(
        (each) => findType(program, each, scope)?.declaration?.file.packageName !== file.packageName,
      );
      const star = file.imports.find(isDaggerStarImport);
      return name && star ? finding('ambiguousStarImport', within(file, star), `Dagger 2 has a ${name} too`) : [];
    });
}
