import { groupBy, sortedBy, unique } from '../../common/collections.js';
import { finding, type Finding, type Location } from '../../findings/index.js';
import {
  ancestorsOf,
  at,
  branchesOf,
  bringsDagger1,
  codeWith,
  distinctName,
  enclosingLambda,
  declaredLibraries,
  libraryWithPackage,
  type Project,
  methodsIn,
  returnedValues,
  usagesOf,
  walk,
  within,
  type Code,
  type Declaration,
  type Declared,
  type Expression,
  type Invocation,
} from '../../read/index.js';
import { names } from '../dagger1/binding-keys.js';
import { allModules, dagger2Code } from '../dagger1/dagger2-code.js';
import type { Module } from '../dagger1/modules.js';
import { reachOf } from '../flow/list-uses.js';
import { libraryView, typeOf } from '../symbols/expression-types.js';
import { librarySupertypes, overridesLibraryMethod } from '../symbols/hierarchy.js';
import { knowsNothingOfDagger } from '../symbols/library-facts.js';
import { classNamedBy, libraryCall } from '../symbols/library-methods.js';
import { objectGraphName } from '../symbols/library-types.js';
import { calleesOf, receiverType, staticImportOwners } from '../symbols/member-lookup.js';
import { filesMentioning, gap, mayContain, sourcesMentioning, unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { is, packageOf, type Type } from '../symbols/type.js';
import { containersBehind } from '../usage/containers.js';
import { assignedValues, creationsOf } from '../usage/references.js';
import type { GraphCode } from '../wiring/graph-code.js';
import { graphExpressions } from '../wiring/graph-expressions.js';

/** A library's class, or a method of one whose class is not known. */
interface Suspect {
  readonly name: string;
  /** For such a method, the package of the class that its chain of calls starts from. */
  readonly packageName: string | undefined;
}

/** A place where a graph or a module passes to or from one of these. */
interface Crossing {
  readonly location: Location;
  readonly suspects: readonly Suspect[];
  readonly describe: (library: string) => string;
}

/** Places where graphs or modules pass to or from code that cannot be migrated. */
export function boundaryFindings(program: Program, code: GraphCode, project: Project): Finding[] {
  const crossings = [...graphsGivenAway(program, code), ...graphsReceived(program, code), ...modulesGivenAway(program)];
  const declared = crossings.length > 0 ? declaredLibraries(project.builds) : [];
  return [...foreignGraphs(crossings, declared), ...unreadableUses(program, code), ...internals(program, code)];
}

function foreignGraphs(crossings: readonly Crossing[], declared: readonly Declared[]): Finding[] {
  const mayUseDagger1 = ({ packageName = '' }: Suspect): boolean => {
    const library = libraryWithPackage(declared, packageName);
    return library.length === 0 || library.some((each) => bringsDagger1(each) !== false);
  };
  // A method may override that of any of several libraries. The one that most places point to is named.
  const mentions = groupBy(
    crossings.flatMap(({ suspects }) => unique(suspects.map(({ packageName }) => packageName))),
    (name) => name,
  );
  return crossings.flatMap(({ location, suspects, describe }) => {
    const [likeliest] = sortedBy(
      suspects.filter(mayUseDagger1),
      (each) => -(mentions.get(each.packageName)?.length ?? 0),
    );
    return likeliest
      ? finding('foreignGraph', location, describe(likeliest.name), { libraryPackage: likeliest.packageName })
      : [];
  });
}

function suspectsAmong(types: readonly Type[]): Suspect[] {
  return types
    .filter(({ name, declaration }) => !declaration && name !== objectGraphName && !knowsNothingOfDagger(name))
    .map((type) => ({ name: type.name, packageName: packageOf(type) }));
}

/** The libraries that an invocation may go to, and that may have been compiled against Dagger 1. */
function suspectsOf(program: Program, invocation: Invocation): Suspect[] {
  if (calleesOf(program, invocation).length > 0) return [];
  const { owner, file } = invocation.method;
  let owners = librarySupertypes(program, owner);
  if (invocation.kind === 'new') owners = [resolveType(program, invocation.type)];
  if (invocation.kind === 'call') {
    const { target, name } = invocation;
    const imported = staticImportOwners(program, file, name);
    const receiver = libraryView(program, target);
    if (target && !receiver) {
      const start = target.kind === 'call' ? suspectsOf(program, target)[0] : undefined;
      return libraryCall(program, invocation) ? [] : [{ name: `${name}()`, packageName: start?.packageName }];
    }
    owners = receiver ? [receiver] : imported.length > 0 ? imported : owners;
  }
  return suspectsAmong(owners);
}

function invocationTaking(expression: Expression): Invocation | undefined {
  const { parent } = expression;
  return parent && 'args' in parent && parent.args.includes(expression) ? parent : undefined;
}

function graphsGivenAway(program: Program, code: GraphCode): Crossing[] {
  return code.escapes.flatMap((graph) => {
    const invocation = invocationTaking(graph);
    const suspects = invocation ? suspectsOf(program, invocation) : [];
    return crossing(graph, suspects, (library) => `the graph is passed to ${library}, which is not in the tree`);
  });
}

function crossing(place: Code | Declaration, suspects: readonly Suspect[], describe: Crossing['describe']): Crossing[] {
  return suspects.length > 0 ? [{ location: at(place), suspects, describe }] : [];
}

function graphsReceived(program: Program, code: GraphCode): Crossing[] {
  const isGraph = (reference: Parameters<typeof resolveType>[1] | undefined): boolean =>
    !!reference && reference.name.endsWith('ObjectGraph') && is(resolveType(program, reference), objectGraphName);
  const methods = unique(code.mentions.map(({ scope }) => scope.file))
    .flatMap((file) => file.types)
    .flatMap((type) => type.methods);
  const values = [
    ...assignedValues(code.expressions),
    ...methods.flatMap((method) => (isGraph(method.returnType) ? returnedValues(method.body) : [])),
    ...methods.flatMap(({ field }) => (field?.initializer && isGraph(field.type) ? field.initializer : [])),
    ...methods
      .flatMap((method) => codeWith(method, 'ObjectGraph'))
      .flatMap((s) => (s.kind === 'local' && s.value && isGraph(s.variable.type) ? s.value : [])),
  ];
  const received = values.flatMap(branchesOf).flatMap((value) => {
    const suspects = value.kind === 'call' && !typeOf(program, value) ? suspectsOf(program, value) : [];
    return crossing(value, suspects, (library) => `the graph comes from ${library}, which is not in the tree`);
  });
  const overriding = methods.flatMap((method) => {
    if (
      ![method.returnType, ...method.parameters.map(({ type }) => type)].some(isGraph) ||
      !overridesLibraryMethod(program, method)
    )
      return [];
    const bases = librarySupertypes(program, method.owner);
    const suspects = bases.every(({ args }) => args.length === 0) ? suspectsAmong(bases) : [];
    return crossing(
      method,
      suspects,
      (base) => `${method.name}() has ObjectGraph in a signature that ${base} declares`,
    );
  });
  return [...received, ...overriding];
}

function modulesGivenAway(program: Program): Crossing[] {
  const destinations = (value: Expression): Suspect[] => {
    const { parent, method } = value;
    const invocation = invocationTaking(value);
    if (invocation) return libraryCall(program, invocation) ? [] : suspectsOf(program, invocation);
    if (parent?.kind !== 'return' || enclosingLambda(parent) || !overridesLibraryMethod(program, method)) return [];
    return suspectsAmong(librarySupertypes(program, method.owner));
  };
  // The builder that Dagger 2 generates is not in the tree, and has a method named after each module.
  const isBuilder = (module: Module, library: string): boolean =>
    dagger2Code(program).modules.has(module) &&
    (library.toLowerCase() === `${module.declaration.name.toLowerCase()}()` ||
      dagger2Code(program).components.some(({ name }) => library.includes('Dagger') && library.includes(name)));
  return allModules(program).flatMap((module) =>
    creationsOf(program, module.declaration).flatMap((creation) => {
      if (dagger2Code(program).unitsApart.has(unitOf(creation.method))) return [];
      const { aliases } = reachOf(program, [{ use: creation, depth: Number(creation.kind === 'methodReference') }]);
      const suspects = aliases.flatMap(({ use }) => destinations(use)).filter(({ name }) => !isBuilder(module, name));
      const name = distinctName(module.declaration);
      return crossing(
        creation,
        suspects,
        (library) => `${name} is handed to ${library}, which would create the graph and is not in the tree`,
      );
    }),
  );
}

function unreadableUses(program: Program, code: GraphCode): Finding[] {
  const files = unique(code.mentions.map(({ scope }) => scope.file));
  const references = unique([
    ...filesMentioning(program, 'ObjectGraph'),
    ...code.expressions.map(({ method }) => method.file),
  ])
    .flatMap(methodsIn)
    .flatMap((method) => codeWith(method, '::'))
    .filter((use) => use.kind === 'methodReference')
    .filter(
      (use) => /^(create|plus|inject|get|validate|injectStatics)$/.test(use.name) && !code.operations.includes(use),
    )
    .filter(({ target }) => target && is(receiverType(program, target), objectGraphName));
  // A chain that starts at something which holds graphs, and whose type gets lost in a library on the way.
  const lost = (files.length > 0 ? graphExpressions(program) : [])
    .filter((expression) => !is(typeOf(program, expression), objectGraphName))
    .flatMap((holder) =>
      ancestorsOf(holder)
        .filter((above, i, all) => all.slice(0, i + 1).every(({ kind }) => kind === 'call') && above.kind === 'call')
        .slice(-1),
    )
    .flatMap((chain) => walk(chain))
    .filter((use) => use.kind === 'call' && use.target && isGraphLike(use) && !receiverType(program, use.target));
  return [
    ...unique(references).map((use) =>
      finding('cannotRewrite', at(use), 'this method reference to ObjectGraph has no counterpart in Dagger 2', {
        remedy: 'Write it as a lambda.',
      }),
    ),
    ...unique([...lost, ...untypedInjections(program, code)]).map((use) =>
      finding('untypedReceiver', at(use), 'the type of the receiver depends on a library, and it may be a graph'),
    ),
  ];
}

/** Calls of `inject` on something of unknown type that a graph may have been put into. */
function untypedInjections(program: Program, code: GraphCode): Expression[] {
  if (code.escapes.length === 0) return [];
  const files = sourcesMentioning(program, 'inject')
    .filter((source) => mayContain(program, source, `\\.${gap}*`, 'inject', `${gap}*\\(`))
    .map((source) => program.index.facts(source));
  const hasOwn = files.flatMap(methodsIn).some(({ name, parameters }) => name === 'inject' && parameters.length === 1);
  return files
    .flatMap((file) => usagesOf(file, 'inject'))
    .filter((use) => {
      if (use.kind !== 'call' || use.args.length !== 1 || !use.target) return false;
      if (receiverType(program, use.target) || classNamedBy(program, use.target)) return false;
      const { collected, exits } = containersBehind(program, use.target, {
        isCollected: (type) => is(type, objectGraphName),
      });
      // Where the tree has an `inject` of its own, a receiver that comes from a library is taken for one of those.
      return collected.length > 0 || (exits.length > 0 && !hasOwn);
    });
}

function isGraphLike({ name, args }: Expression<'call'>): boolean {
  return /^(inject|plus|injectStatics)$/.test(name) || (name === 'get' && args[0]?.kind === 'classLiteral');
}

function internals(program: Program, code: GraphCode): Finding[] {
  const files = filesMentioning(program, 'dagger').filter(
    (file) => !dagger2Code(program).unitsApart.has(unitOf({ file })),
  );
  const found = files.flatMap((file) => {
    if (
      /^dagger(\.|$)/.test(file.packageName) &&
      file.packageRange &&
      code.mentions.some(({ scope }) => scope.file === file)
    ) {
      return finding('daggerInternals', within(file, file.packageRange), "this file is in Dagger's own package");
    }
    const imported = file.imports.find(
      ({ name }) => name.startsWith('dagger.internal.') && !/\.(Factory|Preconditions|DoubleCheck)$/.test(name),
    );
    if (imported) return finding('daggerInternals', within(file, imported), `${imported.name} is internal to Dagger 1`);
    const mayReflect = /(?<![\w$])(Module|Provides)\s*(\.|::|\/)/.test(file.source.text);
    return (mayReflect ? methodsIn(file) : [])
      .flatMap(({ body }) => walk(body))
      .filter((use) => use.kind === 'classLiteral' && /(Module|Provides)$/.test(use.type.name))
      .filter(
        (use) =>
          use.kind === 'classLiteral' &&
          ([names.module, names.provides] as string[]).includes(resolveType(program, use.type).name),
      )
      .map((use) => finding('daggerInternals', at(use), "this reads Dagger 1's annotations at run time"));
  });
  const subclasses = code.mentions.filter((mention) =>
    mention.scope.file.types.some(({ supertypes }) => supertypes.includes(mention)),
  );
  return [
    ...found,
    ...subclasses.map((mention) =>
      finding('daggerInternals', within(mention.scope.file, mention), 'this class extends ObjectGraph'),
    ),
  ];
}
