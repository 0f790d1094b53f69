// A tree may have started on Dagger 2 by hand. Both Daggers have `dagger.Module`, so its modules must be told apart.
import { defined, memoized } from '../../common/collections.js';
import { itemsIn, type Annotation, type SourceFile, type TypeDeclaration, type Unit } from '../../read/index.js';
import { sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { annotationName, resolveType } from '../symbols/type-names.js';
import { declaredModules, elementOf, hasDagger1Attributes, includedModules, moduleOf, type Module } from './modules.js';

export interface Dagger2Code {
  /** The types that install modules: components, subcomponents, and the modules that contribute injectors. */
  readonly components: readonly TypeDeclaration[];
  /** A graph of Dagger 1 may install one of these too. */
  readonly modules: ReadonlySet<Module>;
  /** The units on Dagger 2 that no Dagger 1 code can see. Nothing in them is looked at. */
  readonly unitsApart: ReadonlySet<Unit>;
}

const installers = ['Component', 'Subcomponent', 'ProductionComponent', 'ContributesAndroidInjector'];
const onlyInDagger2 = /^dagger\.(Binds\w*|Reusable|(multibindings|android|hilt)\..*)$/;

const codeByProgram = memoized<Program, undefined, Dagger2Code>((program) => {
  const annotationsOf = (type: TypeDeclaration): Annotation[] =>
    [type, ...type.methods].flatMap(({ annotations }) => annotations);
  const installsIn = (type: TypeDeclaration): Annotation[] =>
    annotationsOf(type).filter(
      (one) =>
        installers.some((name) => one.type.name.endsWith(name)) && annotationName(program, one).startsWith('dagger.'),
    );
  const withDagger = new Set(sourcesMentioning(program, 'dagger'));
  const sources = new Set(installers.flatMap((word) => sourcesMentioning(program, word)));
  const components = [...sources]
    .filter((source) => withDagger.has(source))
    .flatMap((source) => program.index.facts(source).types)
    .filter((type) => installsIn(type).length > 0);

  const all = declaredModules(program);
  const oldUnits = new Set([
    ...program.index
      .mentioning('ObjectGraph')
      .filter(importsGraph)
      .map(({ sourceSet }) => sourceSet.unit),
    ...all.filter(hasDagger1Attributes).map(({ declaration }) => unitOf(declaration)),
  ]);
  const declaring = [...withDagger].map(({ sourceSet }) => sourceSet.unit).filter((unit) => unit.isOnDagger2);
  const units = new Set([...components.map(unitOf), ...declaring].filter((unit) => !oldUnits.has(unit)));

  const installed = components
    .flatMap(installsIn)
    .flatMap((annotation) => itemsIn(elementOf(annotation, 'modules')))
    .map((item) => (item.kind === 'classLiteral' ? resolveType(program, item.type).declaration : undefined));
  const isNew = ({ declaration }: Module): boolean =>
    units.has(unitOf(declaration)) ||
    (components.length > 0 &&
      annotationsOf(declaration).some((one) => onlyInDagger2.test(annotationName(program, one))));
  const modules = new Set([
    ...defined(defined(installed).map((type) => moduleOf(program, type))),
    ...all.filter(isNew),
  ]);
  for (const module of modules) for (const included of includedModules(program, module)) modules.add(included);
  return {
    components,
    modules: new Set([...modules].filter((module) => !hasDagger1Attributes(module))),
    unitsApart: new Set([...units].filter((unit) => ![...oldUnits].some(({ sees }) => sees.has(unit)))),
  };
});

export function dagger2Code(program: Program): Dagger2Code {
  return codeByProgram(program, undefined);
}

/** The modules that a graph of Dagger 1 could install. */
export function allModules(program: Program): Module[] {
  const { unitsApart } = dagger2Code(program);
  const all = declaredModules(program);
  return unitsApart.size === 0 ? all : all.filter(({ declaration }) => !unitsApart.has(unitOf(declaration)));
}

function importsGraph({ searchBytes }: SourceFile): boolean {
  return searchBytes.includes('dagger.ObjectGraph') || searchBytes.includes('dagger.*');
}

/**
 * A Dagger 2 component that may use a class or module. It goes by names alone, from the type through the modules and
 * injected classes that name it, so it may say yes too often.
 */
export function dagger2User(program: Program, type: TypeDeclaration): TypeDeclaration | undefined {
  const components = dagger2Code(program).components.filter((one) => unitOf(one).sees.has(unitOf(type)));
  const own = moduleOf(program, type);
  if (components.length === 0 || (own && hasDagger1Attributes(own))) return undefined;
  const reached = new Set([type.name]);
  for (const name of reached) {
    for (const source of sourcesMentioning(program, name)) {
      const user = components.find(({ file }) => file.source === source);
      if (user) return user;
      const isWired = ['Inject', 'Module'].some((word) => program.index.mentioning(word).includes(source));
      const mayExtend = source.language === 'kotlin' || source.searchBytes.includes('extends');
      if (!isWired && !mayExtend) continue;
      for (const other of program.index.facts(source).types) {
        const module = moduleOf(program, other);
        const inherits = other.supertypes.some((base) => base.name.endsWith(name));
        if (module ? !hasDagger1Attributes(module) : isWired || inherits) reached.add(other.name);
      }
    }
  }
  return undefined;
}
