import { defined, only, unique } from '../../common/collections.js';
import {
  calleesOf,
  callersOf,
  extendsClass,
  isPartOf,
  methodsSharingSignature,
  moduleName,
  overridesLibraryMethod,
  typeOf,
  unitOf,
  type Program,
  type Site,
  type Wiring,
} from '../../infer/index.js';
import {
  isKotlin,
  isPure,
  isStatic,
  statementsOf,
  walk,
  type Expression,
  type Method,
  type Statement,
} from '../../read/index.js';
import { hasEffect } from '../modules/module-instances.js';
import {
  readArguments,
  readResult,
  type WrittenItem,
  type WrittenList,
  type WrittenModule,
} from '../modules/written-lists.js';
import { isStaticallyImported, readForwarder, type Forwarder } from './forwarders.js';

/** A place where a component can be built from modules that are known there. */
export interface Construction {
  readonly method: Method;
  /** What it takes the place of: a call, or the value that a hook returns. */
  readonly replaced: Expression;
  readonly dropped: readonly Statement[];
  readonly given: readonly WrittenModule[];
}

/** A call that gives modules to `create` or `plus`, itself or through a forwarder. */
export interface Origin {
  readonly call: Expression<'call'>;
  readonly dropped: readonly Statement[];
  /** Set where the modules come from a method. Each of its implementations then builds a component instead. */
  readonly hook?: { readonly call: Expression<'call'>; readonly methods: readonly Method[] };
  readonly constructions: readonly Construction[];
}

export interface DirectBuild {
  readonly origins: readonly Origin[];
  readonly forwarder?: Forwarder;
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
  const forwarder =
    call.name === 'plus' && call.method.parameters.length === 1 ? readForwarder(wirings, call) : undefined;
  const origins = forwarder?.callers.map((caller) => readOrigin(wirings, caller));
  const isAlone = forwarder?.method.body?.kind === 'block' && forwarder.method.body.statements.length === 1;
  if (origins && isAlone && forwarder.statement.kind === 'return' && !origins.includes(undefined))
    return { origins: defined(origins), forwarder };
  return castOrigin(call, inPrograms);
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

function programsWith(wirings: readonly Wiring[], method: Method): Program[] {
  return wirings.map(({ program }) => program).filter((program) => isPartOf(program, method.file.source));
}

const isWrittenModule = (item: WrittenItem): item is WrittenModule => 'module' in item;

/** The written list, if every variant reads the same one. */
function agreed(
  programs: readonly Program[],
  read: (program: Program) => WrittenList | undefined,
): WrittenList | undefined {
  const writtenLists = programs.map(read);
  const keys = writtenLists.map((writtenList) =>
    writtenList?.items.map((part) => (isWrittenModule(part) ? moduleName(part.module) : '()')).join(),
  );
  return only(keys) === undefined ? undefined : writtenLists[0];
}

function readOrigin(wirings: readonly Wiring[], call: Expression<'call'>): Origin | undefined {
  const programs = programsWith(wirings, call.method);
  const writtenList = agreed(programs, (program) => readArguments(program, call));
  if (!writtenList) return undefined;
  const { items, statements: dropped } = writtenList;
  // Without its statements, the list is evaluated after the receiver.
  if (
    dropped.length > 0 &&
    !walk(call.target).every((code) => code.kind !== 'new' && (code.kind !== 'call' || code.args.length === 0))
  )
    return undefined;
  const hooks = items.flatMap((part) => (isWrittenModule(part) ? [] : part.hook));
  const [hookCall] = hooks;
  if (!hookCall)
    return {
      call,
      dropped,
      constructions: [{ method: call.method, replaced: call, dropped: [], given: items.filter(isWrittenModule) }],
    };
  const methods = hooks.length === 1 ? replaceableHooks(programs, hookCall) : undefined;
  const constructions = methods
    ?.filter(({ body }) => body)
    .map((method): Construction | undefined => {
      const own = spellOut(programsWith(wirings, method), method, method, 0);
      const given = items.flatMap((part): readonly (WrittenModule | undefined)[] =>
        isWrittenModule(part)
          ? [isPortable(programs[0] as Program, part, method, hookCall) ? part : undefined]
          : (own?.given ?? [undefined]),
      );
      // The caller's modules move into the hook, behind its arguments and its other statements.
      const runsFirst =
        own && (statementsOf(method.body).length > own.dropped.length + 1 || !hookCall.args.every(isPure));
      const isOvertaken =
        runsFirst &&
        items
          .slice(
            0,
            items.findIndex((part) => !isWrittenModule(part)),
          )
          .filter(isWrittenModule)
          .some(hasEffect);
      return own && !isOvertaken && !given.includes(undefined) ? { ...own, given: defined(given) } : undefined;
    });
  const isOpenToOthers =
    methods?.length === 1 && methods.some((method) => unitOf(method).isLibrary && !isStatic(method));
  if (!methods || !constructions || constructions.includes(undefined) || isOpenToOthers) return undefined;
  return { call, dropped, hook: { call: hookCall, methods }, constructions: defined(constructions) };
}

/** The hook and its overrides, if nothing else uses them. */
function replaceableHooks(programs: readonly Program[], call: Expression<'call'>): Method[] | undefined {
  const overrideSets = programs.map((program) => {
    const [callee] = calleesOf(program, call);
    const overrides = callee ? methodsSharingSignature(program, callee) : [];
    const isOwnUse = (use: Expression): boolean =>
      use === call || (use.kind === 'call' && use.target?.kind === 'super' && overrides.includes(use.method));
    const isFree = overrides.every((method) => {
      const { calls, possibleCalls, references } = callersOf(program, method);
      const returns = method.returnType?.name;
      return (
        calls.every((use) => isOwnUse(use) && !isKotlin(use.method)) &&
        !isKotlin(method) &&
        possibleCalls.length + references.length === 0 &&
        !overridesLibraryMethod(program, method) &&
        returns &&
        !method.parameters.at(-1)?.isVarargs
      );
    });
    return isFree && callee && !isStaticallyImported(program, call, callee) ? overrides : undefined;
  });
  return overrideSets.includes(undefined) ? undefined : unique(defined(overrideSets).flat());
}

/** What `method` returns, with what it takes from `super` written out for use in `user`. */
function spellOut(programs: readonly Program[], method: Method, user: Method, depth: number): Construction | undefined {
  const [program] = programs;
  const writtenList = agreed(programs, (each) => readResult(each, method));
  const last = walk(method.body).findLast((code) => code.kind === 'return' && code.parent === method.body);
  if (!program || !writtenList || last?.kind !== 'return' || !last.value || depth > 8) return undefined;
  const hasOtherCode =
    method.body?.kind === 'block' && method.body.statements.length > writtenList.statements.length + 1;
  if (method !== user && hasOtherCode) return undefined;
  const given = writtenList.items.flatMap((part) => {
    if (isWrittenModule(part)) return method === user || isPortable(program, part, user) ? part : undefined;
    const base =
      part.hook.target?.kind === 'super' && part.hook.name === method.name
        ? only(programs.flatMap((each) => calleesOf(each, part.hook)))
        : undefined;
    return (base && part.hook.args.every(isPure) && spellOut(programs, base, user, depth + 1)?.given) || undefined;
  });
  const strayUse = walk(method.body).some(
    (code) =>
      code.kind === 'call' &&
      code.name === method.name &&
      !writtenList.items.some((part) => 'hook' in part && part.hook === code),
  );
  return given.includes(undefined) || strayUse
    ? undefined
    : { method, replaced: last.value, dropped: writtenList.statements, given: defined(given) };
}

/** Whether the text means the same in another method: it is a class literal, or `new` with `this` and literals. */
function isPortable(
  program: Program,
  { instance, module }: WrittenModule,
  to: Method,
  via?: Expression<'call'>,
): boolean {
  if (!unitOf(to).sees.has(unitOf(module.declaration))) return false;
  if (!instance) return true;
  const sharesThis =
    !isStatic(to) &&
    extendsClass(program, to.owner, instance.method.owner) &&
    (!via?.target || via.target.kind === 'this');
  const isFree = (argument: Expression): boolean =>
    argument.kind === 'literal' || (argument.kind === 'this' && !argument.qualifier && sharesThis);
  if (
    instance.kind !== 'new' ||
    instance.body ||
    instance.outer ||
    module.declaration.outer ||
    !instance.args.every(isFree)
  )
    return false;
  const isOpen = ({ modifiers, file }: Pick<Method, 'modifiers' | 'file'>): boolean =>
    file.packageName === to.file.packageName || modifiers.some(({ word }) => word === 'public');
  return [module.declaration, ...calleesOf(program, instance)].every(isOpen);
}
