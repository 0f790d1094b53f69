// Which `@Nullable` to write. Dagger takes any annotation of that name, if it is on the declaration and not on its type.
import { entryOf, groupBy, sortedBy, unique } from '../../common/collections.js';
import { namedType, resolveType, unitOf, writtenType, type Program, type Type } from '../../infer/index.js';
import {
  dottedName,
  isKotlin,
  isPublic,
  itemsIn,
  lastSegment,
  type Declaration,
  type FileFacts,
  type SourceIndex,
  type TypeDeclaration,
  type Unit,
} from '../../read/index.js';
import { typeOfGenerated, type Generated, type Layout } from '../model/graph-plans.js';

export interface Nullables {
  /** The annotations that the migration adds, where a project has none that will do. */
  readonly nullables: readonly Generated[];
  /** The annotation to use in a unit. */
  nullableIn(unit: Unit): Type;
}

const forDeclarations =
  /^(android\.support\.annotation|androidx\.annotation|javax\.annotation|jakarta\.annotation|edu\.umd\.cs\.findbugs\.annotations|org\.jetbrains\.annotations)\.Nullable$/;

const forTypesOnly = /^org\.(jspecify|checkerframework\.checker\.nullness\.qual|eclipse\.jdt\.annotation)\b/;

/** The constants that `@Target` or `@Retention` names. Undefined if the annotation class does not have it. */
function stated(type: TypeDeclaration, name: string): string[] | undefined {
  return type.annotations
    .find((each) => lastSegment(each.type.name) === name)
    ?.elements.flatMap(({ value }) => itemsIn(value).map((item) => lastSegment(dottedName(item) ?? '')));
}

/** Whether Dagger 2 already takes the declaration for nullable. */
export function isMarkedNullable(program: Program, declaration: Declaration): boolean {
  const isSeen = ({ name, declaration: own, possiblePackages = [] }: Type): boolean =>
    own
      ? (stated(own, 'Target')?.some((target) => !target.startsWith('TYPE')) ?? true)
      : ![name, ...possiblePackages].some((each) => forTypesOnly.test(each));
  return (
    writtenType(declaration)?.isNullable === true ||
    declaration.annotations.some(
      ({ type }) => lastSegment(type.name) === 'Nullable' && isSeen(resolveType(program, type)),
    )
  );
}

/** Whether it can be written bare on any provider, field and parameter, and is still there for the next compilation. */
function isUsable(type: TypeDeclaration): boolean {
  const targets = stated(type, 'Target');
  const needed = isKotlin(type) ? ['FUNCTION', 'FIELD', 'VALUE_PARAMETER'] : ['METHOD', 'FIELD', 'PARAMETER'];
  return (
    type.kind === 'annotation' &&
    isPublic(type) &&
    (!targets || needed.every((target) => targets.includes(target))) &&
    !stated(type, 'Retention')?.includes('SOURCE') &&
    type.methods.every(({ kind, defaultValue }) => kind !== 'method' || defaultValue)
  );
}

function declaredInTree(index: SourceIndex): TypeDeclaration[] {
  return index
    .declaring('Nullable')
    .filter((source) => index.canRead(source))
    .flatMap((source) => index.facts(source).types)
    .filter(({ name, outer }) => name === 'Nullable' && !outer);
}

/** One that a file of this very unit imports is sure to be on its class path, and so is one in a unit that it sees. */
function existingNullable(index: SourceIndex, unit: Unit): Type | undefined {
  const own = declaredInTree(index)
    .filter((type) => unit.sees.has(unitOf(type)) && type.file.source.sourceSet === unitOf(type).sourceSets[0])
    .filter(isUsable)
    .map(({ qualifiedName }) => qualifiedName);
  const imported = ['Nullable', 'NonNull', 'Nonnull']
    .flatMap((word) => index.mentioning(word))
    .filter(({ sourceSet, language }) => sourceSet === unit.sourceSets[0] && language === 'java')
    .slice(0, 8)
    .flatMap((source) => index.facts(source).imports.map(({ name }) => name.replace(/\.Non[nN]ull$/, '.Nullable')));
  const usable = [...imported.filter((name) => forDeclarations.test(name) || own.includes(name)), ...own];
  const [commonest] = sortedBy(
    groupBy(usable, (name) => name),
    ([, uses]) => -uses.length,
  );
  return commonest && namedType(commonest[0]);
}

/** A new annotation must not clash with a `Nullable` of the package, nor hide one that a star import brings there. */
function packageFor(index: SourceIndex, { packageName }: FileFacts): string {
  const isTaken = index
    .mentioning('Nullable')
    .filter((source) => index.canRead(source) && source.path.includes(packageName.replaceAll('.', '/')))
    .map((source) => index.facts(source))
    .some(
      (file) => file.packageName === packageName && !file.imports.some(({ name }) => lastSegment(name) === 'Nullable'),
    );
  return isTaken ? `${packageName}${packageName && '.'}nulls` : packageName;
}

export function planNullables(layout: Layout, unmarked: readonly Declaration[]): Nullables {
  const index = layout.wirings[0]?.program.index as SourceIndex;
  const own = new Map<Unit, Generated>();
  const found = new Map<Unit, Type | undefined>();
  const models = [...unmarked.map(({ file }) => file), ...layout.components.map(({ model }) => model)];
  const nullableIn = (unit: Unit): Type => {
    // Kotlin's own library brings this one.
    const hasKotlin =
      index.readsKotlin &&
      index.sources.some(({ language, sourceSet }) => language === 'kotlin' && sourceSet === unit.sourceSets[0]);
    const existing = entryOf(
      found,
      unit,
      () => existingNullable(index, unit) ?? (hasKotlin ? namedType('org.jetbrains.annotations.Nullable') : undefined),
    );
    if (existing) return existing;
    const seen = [...own.values()].find((annotation) => unit.sees.has(annotation.unit));
    const model = models.find((file) => unitOf({ file }) === unit) ?? (models[0] as FileFacts);
    const create = (): Generated => ({
      kind: 'helper',
      id: 'Nullable',
      name: 'Nullable',
      packageName: packageFor(index, model),
      unit,
      model,
    });
    return typeOfGenerated(seen ?? entryOf(own, unit, create));
  };
  // Upstream first, so that one annotation serves all that see it.
  for (const unit of sortedBy(unique(unmarked.map(unitOf)), ({ sees }) => sees.size)) nullableIn(unit);
  return {
    nullableIn,
    get nullables(): Generated[] {
      return [...own.values()];
    },
  };
}
