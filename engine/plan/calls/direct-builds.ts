import { defined, only } from '../../common/collections.js';
import {
  canSwap,
  isInertToInitialize,
  isPartOf,
  lineage,
  moduleName,
  typeOf,
  unitOf,
  type Site,
  type Wiring,
} from '../../infer/index.js';
import {
  isStatic,
  statementsOf,
  walk,
  type Code,
  type Expression,
  type Method,
  type Statement,
} from '../../read/index.js';
import { creationMatters, implicitInstances } from '../modules/module-instances.js';
import { readArguments } from '../modules/written-lists.js';
import { programsWith } from './closed-methods.js';
import {
  modulesGivenBy,
  readForwarder,
  readTaker,
  runsAlways,
  runsAtMostOnce,
  runsFirst,
  type Forwarder,
  type Taker,
} from './forwarders.js';
import {
  agreed,
  isWrittenModule,
  readModuleHook,
  readOptionalHook,
  type Construction,
  type ModuleHook,
} from './module-hooks.js';

export type { Construction };

/** A call that gives modules to `create` or `plus`, itself or through other methods. */
export interface Origin {
  readonly call: Expression<'call'>;
  readonly dropped: readonly Statement[];
  /** Set where the modules come from a method. Each of its implementations then builds a component instead. */
  readonly hook?: ModuleHook;
  readonly constructions: readonly Construction[];
}

export interface DirectBuild {
  readonly origins: readonly Origin[];
  readonly forwarder?: Forwarder;
  /** Methods that took modules for `create`, and now take the component that their callers build. */
  readonly carriers?: readonly Taker[];
}

/** One call, in every program that has it. */
export interface SharedSite {
  readonly call: Expression<'call'>;
  readonly inPrograms: readonly { readonly wiring: Wiring; readonly site: Site }[];
}

/** How a site can do without choosing among components at run time, if it can. */
export function directBuildOf(wirings: readonly Wiring[], { call, inPrograms }: SharedSite): DirectBuild | undefined {
  if (
    call.spelling === '::' ||
    inPrograms.some(
      ({ site }) => site.stated || site.problems.some(({ kind }) => kind === 'open' || kind === 'unknown'),
    )
  )
    return undefined;
  const own = readOrigin(wirings, call);
  if (own) return { origins: [own] };
  if (call.name === 'create')
    return castOrigin(call, inPrograms) ?? carriedOrigins(wirings, call, isInertToBuild(inPrograms), []);
  const hook = readOptionalHook(wirings, call);
  if (hook?.optional)
    return { origins: [{ call, dropped: [hook.optional.local], hook, constructions: hook.constructions }] };
  const forwarder = readForwarder(wirings, call);
  const origins = forwarder?.callers.map((caller) => readOrigin(wirings, caller));
  return origins?.every((origin) => origin && canLookUpFirst(wirings, call, origin))
    ? { origins: defined(origins), forwarder }
    : castOrigin(call, inPrograms);
}

/** With an accessor in place of the forwarder, the parent is looked up before the caller's modules are made. */
function canLookUpFirst(wirings: readonly Wiring[], { target }: Expression<'call'>, origin: Origin): boolean {
  const instances = origin.constructions.flatMap(({ given }) => defined(given.map(({ instance }) => instance)));
  const making = [...(origin.hook ? besidesTheList(wirings, origin.hook) : []), ...instances];
  return programsWith(wirings, origin.call.method).every((program) =>
    canSwap(
      program,
      defined([target]),
      making.filter(({ method }) => isPartOf(program, method.file.source)),
    ),
  );
}

/** What a hook runs other than making its modules and putting them into a list. */
function besidesTheList(wirings: readonly Wiring[], hook: ModuleHook): Code[] {
  const { call, passes, constructions } = hook;
  const loadsClass = (method: Method): boolean =>
    isStatic(method) && programsWith(wirings, method).some((program) => !isInertToInitialize(program, method.owner));
  if ([hook, ...passes].some(({ methods }) => methods.some(loadsClass))) return [call];
  const bodies = [...constructions, ...passes.map(({ call: { method }, dropped }) => ({ method, dropped }))];
  return [
    ...[call, ...passes.map((pass) => pass.call)].flatMap(({ target, args }) => defined([target, ...args])),
    ...bodies.flatMap(({ method, dropped }) =>
      statementsOf(method.body)
        .slice(0, -1)
        .filter((statement) => !dropped.includes(statement)),
    ),
  ];
}

/** Whether `create` ran none of the project's code, so that it makes no difference when the component is built. */
function isInertToBuild(inPrograms: SharedSite['inPrograms']): boolean {
  return inPrograms.every(({ site }) =>
    [...site.graphs].every(
      ([graph, given]) =>
        implicitInstances(graph, graph.givenModules).length === 0 &&
        given.every(({ module, as }) => as === 'instance' || !creationMatters(module)),
    ),
  );
}

/** Follows the modules of `create` back through the parameters of methods, to the calls that spell them out. */
function carriedOrigins(
  wirings: readonly Wiring[],
  call: Expression<'call'>,
  isInert: boolean,
  inner: readonly Taker[],
): DirectBuild | undefined {
  const taker = inner.some(({ method }) => method === call.method) ? undefined : readTaker(wirings, call);
  if (!taker || !runsAtMostOnce(call) || !(isInert || runsFirst(wirings, taker))) return undefined;
  // Two overloads would end up with one signature.
  const { name, parameters, owner } = taker.method;
  const isTwin = (other: Method): boolean =>
    other !== taker.method && other.name === name && other.parameters.length === parameters.length;
  if (
    programsWith(wirings, owner).some((program) => lineage(program, owner).some(({ methods }) => methods.some(isTwin)))
  )
    return undefined;
  const found = taker.callers.map((caller): DirectBuild | undefined => {
    const given = modulesGivenBy(caller, taker);
    const origin = given && readOrigin(wirings, given);
    return origin ? { origins: [origin] } : given && carriedOrigins(wirings, given, isInert, [...inner, taker]);
  });
  const builds = defined(found);
  const carriers = [taker, ...builds.flatMap((each) => each.carriers ?? [])];
  const origins = builds.flatMap((each) => each.origins);
  // A builder throws on a null module, which did no harm where the method left it unused.
  const mayBeNull = origins
    .flatMap(({ constructions }) => constructions.flatMap(({ given }) => given))
    .some(({ instance }) => instance && instance.kind !== 'new' && instance.kind !== 'this');
  return builds.length === found.length && (!mayBeNull || runsAlways(taker)) ? { origins, carriers } : undefined;
}

/** `create(module)` where the flow shows that the `Object` is always the same module. */
function castOrigin(call: Expression<'call'>, inPrograms: SharedSite['inPrograms']): DirectBuild | undefined {
  const options = inPrograms.flatMap(({ site }) => [...site.graphs.values()]);
  const [instance] = call.args;
  const [given] = options[0] ?? [];
  const isSingle = inPrograms.every(({ wiring }) => instance && typeOf(wiring.program, instance)?.dimensions === 0);
  const isSame =
    only(
      options.flatMap((option) =>
        option.length === 1 ? option.map(({ module, as }) => `${as} ${moduleName(module)}`) : [''],
      ),
    ) !== undefined;
  if (call.args.length !== 1 || !isSingle || !isSame || given?.as !== 'instance' || unitOf(call.method).isLibrary)
    return undefined;
  const construction = {
    method: call.method,
    replaced: call,
    dropped: [],
    given: [{ module: given.module, instance, needsCast: true }],
  };
  return { origins: [{ call, dropped: [], constructions: [construction] }] };
}

function readOrigin(wirings: readonly Wiring[], call: Expression<'call'>): Origin | undefined {
  const writtenList = agreed(programsWith(wirings, call.method), (program) => readArguments(program, call));
  if (!writtenList) return undefined;
  const { items, statements: dropped } = writtenList;
  // Without its statements, the list is evaluated after the receiver.
  if (
    dropped.length > 0 &&
    !walk(call.target).every((code) => code.kind !== 'new' && (code.kind !== 'call' || code.args.length === 0))
  )
    return undefined;
  if (items.every(isWrittenModule))
    return { call, dropped, constructions: [{ method: call.method, replaced: call, dropped: [], given: items }] };
  const hook = readModuleHook(wirings, items);
  return hook && { call, dropped, hook, constructions: hook.constructions };
}

/** The methods whose signatures will name the component that the site makes. */
export function methodsNaming({ origins, carriers = [] }: DirectBuild): Method[] {
  const hooks = origins.flatMap(({ hook }) => (hook ? [hook, ...hook.passes] : []));
  return [...hooks.flatMap(({ methods }) => methods), ...carriers.map(({ method }) => method)];
}
