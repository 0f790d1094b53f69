// A hook is a method that gives modules: one that subclasses override, or that each variant has its own copy of. Where
// every implementation spells its list out, each can build its own component instead.
import { defined, only, unique } from '../../common/collections.js';
import {
  calleesOf,
  callersOf,
  extendsClass,
  isCalledUnseen,
  mayBeDeclaredByLibrary,
  methodsSharingSignature,
  moduleName,
  unitOf,
  type Program,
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
import { readResult, type WrittenItem, type WrittenList, type WrittenModule } from '../modules/written-lists.js';
import { isNamedInUnreadCode, isStaticallyImported, programsWith } from './closed-methods.js';
import { isNull, nullCheckAround, type NullCheck } from './optional-hooks.js';

type Call = Expression<'call'>;

/** A place where a component can be built from modules that are known there. */
export interface Construction {
  readonly method: Method;
  /** What it takes the place of: a call, or the value that a hook returns. */
  readonly replaced: Expression;
  readonly dropped: readonly Statement[];
  readonly given: readonly WrittenModule[];
}

/** The call of a hook, with all of that hook's implementations. */
export interface HookCall {
  readonly call: Call;
  readonly methods: readonly Method[];
}

/** An implementation that only returns what another hook gives, as `return Modules.list(this)` does. */
export interface Pass extends HookCall {
  readonly replaced: Expression;
  readonly dropped: readonly Statement[];
}

export interface ModuleHook extends HookCall {
  /** Those of the hooks that it leads to as well. */
  readonly passes: readonly Pass[];
  readonly constructions: readonly Construction[];
  /** Set where the caller does without `plus` if it gets null, with each `null` that an implementation returns. */
  readonly optional?: NullCheck & { readonly nulls: readonly Expression[] };
}

export const isWrittenModule = (item: WrittenItem): item is WrittenModule => 'module' in item;

/** The written list, if every variant reads the same one. */
export function agreed(
  programs: readonly Program[],
  read: (program: Program) => WrittenList | undefined,
): WrittenList | undefined {
  const writtenLists = programs.map(read);
  const keys = writtenLists.map((writtenList) =>
    writtenList?.items.map((part) => (isWrittenModule(part) ? moduleName(part.module) : '()')).join(),
  );
  return only(keys) === undefined ? undefined : writtenLists[0];
}

/** The one hook among a caller's `items`. The other items move into each of its implementations. */
export function readModuleHook(wirings: readonly Wiring[], items: readonly WrittenItem[]): ModuleHook | undefined {
  const index = items.findIndex((item) => !isWrittenModule(item));
  const [hook, before, after] = [items[index], items.slice(0, index), items.slice(index + 1)];
  if (!hook || isWrittenModule(hook) || !after.every(isWrittenModule)) return undefined;
  return follow(wirings, hook.hook, [], before.filter(isWrittenModule), after);
}

/** The hook whose result goes to this call of `plus` unless it is null. */
export function readOptionalHook(wirings: readonly Wiring[], call: Call): ModuleHook | undefined {
  const check = nullCheckAround(call);
  const givesNull = (method: Method): boolean => statementsOf(method.body).length === 1 && isNull(resultOf(method));
  const hook = check && follow(wirings, check.hook, [], [], [], givesNull);
  // A variable of a module's type could be null too.
  const isCertain = ({ given }: Construction): boolean =>
    given.every(({ instance }) => !instance || instance.kind === 'new');
  if (!hook || hook.constructions.length === 0 || !hook.constructions.every(isCertain)) return undefined;
  return { ...hook, optional: { ...check, nulls: defined(hook.methods.filter(givesNull).map(resultOf)) } };
}

/** `outer` are the calls of the hooks that lead to this one. */
function follow(
  wirings: readonly Wiring[],
  call: Call,
  outer: readonly Call[],
  before: readonly WrittenModule[],
  after: readonly WrittenModule[],
  isPassedOver: (method: Method) => boolean = () => false,
): ModuleHook | undefined {
  const programs = programsWith(wirings, call.method);
  const methods = outer.includes(call) ? undefined : replaceableHooks(programs, call);
  const isOpenToOthers = methods?.length === 1 && methods.some((each) => unitOf(each).isLibrary && !isStatic(each));
  if (!methods || isOpenToOthers) return undefined;
  const way = [...outer, call];
  const passes: Pass[] = [];
  const constructions: Construction[] = [];
  for (const method of methods.filter((each) => each.body && !isPassedOver(each))) {
    const own = spellOut(programsWith(wirings, method), method, method, 0);
    const pass = own ? undefined : passIn(programsWith(wirings, method), method);
    const dropped = (own ?? pass)?.dropped;
    if (!dropped) return undefined;
    // The caller's modules move into the hook, behind its arguments and its other statements.
    const runsFirst = statementsOf(method.body).length > dropped.length + 1 || !call.args.every(isPure);
    if (runsFirst && before.some(hasEffect)) return undefined;
    if (own) {
      if (![...before, ...after].every((each) => isPortable(programs[0] as Program, each, method, way)))
        return undefined;
      constructions.push({ ...own, given: [...before, ...own.given, ...after] });
    } else if (pass) {
      const inner = follow(wirings, pass.call, way, before, after);
      if (!inner) return undefined;
      passes.push({ ...pass, methods: inner.methods }, ...inner.passes);
      constructions.push(...inner.constructions);
    }
  }
  return { call, methods, passes, constructions };
}

function passIn(programs: readonly Program[], method: Method): Omit<Pass, 'methods'> | undefined {
  const writtenList = agreed(programs, (program) => readResult(program, method));
  const [item, another] = writtenList?.items ?? [];
  const replaced = resultOf(method);
  return writtenList && replaced && item && !another && !isWrittenModule(item) && item.hook.target?.kind !== 'super'
    ? { call: item.hook, replaced, dropped: writtenList.statements }
    : undefined;
}

function resultOf({ body }: Method): Expression | undefined {
  const last = statementsOf(body).at(-1);
  return last?.kind === 'return' ? last.value : undefined;
}

/** The hook and its overrides, if nothing else uses them. */
function replaceableHooks(programs: readonly Program[], call: Expression<'call'>): Method[] | undefined {
  const overrideSets = programs.map((program) => {
    const [callee] = calleesOf(program, call);
    const overrides = callee ? methodsSharingSignature(program, callee) : [];
    const isOwnUse = (use: Expression): boolean =>
      use === call || (use.kind === 'call' && use.target?.kind === 'super' && overrides.includes(use.method));
    const isFree = overrides.every((method) => {
      const { calls, possibleCalls } = callersOf(program, method);
      return (
        calls.every((use) => isOwnUse(use) && !use.spelling) &&
        possibleCalls.length === 0 &&
        !isCalledUnseen(program, method) &&
        !mayBeDeclaredByLibrary(program, method) &&
        !isNamedInUnreadCode(program, method.name) &&
        !method.isImplied &&
        !method.isExtension &&
        method.returnType &&
        method.parameters.every(({ isVarargs, defaultValue }) => !isVarargs && !defaultValue)
      );
    });
    const isPositional = call.args.every(({ argumentName }) => !argumentName);
    return isFree && isPositional && callee && !isStaticallyImported(program, call, callee) ? overrides : undefined;
  });
  return overrideSets.includes(undefined) ? undefined : unique(defined(overrideSets).flat());
}

/** What `method` returns, with what it takes from `super` written out for use in `user`. */
function spellOut(programs: readonly Program[], method: Method, user: Method, depth: number): Construction | undefined {
  const [program] = programs;
  const writtenList = agreed(programs, (each) => readResult(each, method));
  const replaced = resultOf(method);
  if (!program || !writtenList || !replaced || depth > 8) return undefined;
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
    : { method, replaced, dropped: writtenList.statements, given: defined(given) };
}

/** Whether the text means the same in another method: it is a class literal, or `new` with `this` and literals. */
function isPortable(
  program: Program,
  { instance, module }: WrittenModule,
  to: Method,
  way: readonly Call[] = [],
): boolean {
  if (!unitOf(to).sees.has(unitOf(module.declaration))) return false;
  if (!instance) return true;
  // The languages spell literals differently.
  const isSameLanguage = isKotlin(to) === isKotlin(instance.method);
  // In a subclass `this` has a narrower type, by which another constructor could be picked.
  const constructors = module.declaration.methods.filter(({ kind }) => kind === 'constructor');
  const sharesThis =
    !isStatic(to) &&
    (to.owner === instance.method.owner || constructors.length <= 1) &&
    extendsClass(program, to.owner, instance.method.owner) &&
    way.every(({ target }) => !target || target.kind === 'this');
  const isFree = (argument: Expression): boolean =>
    !argument.argumentName &&
    (argument.kind === 'literal' ? isSameLanguage : argument.kind === 'this' && !argument.qualifier && sharesThis);
  if (
    instance.kind !== 'new' ||
    instance.body ||
    instance.outer ||
    module.declaration.outer ||
    !instance.args.every(isFree)
  )
    return false;
  const isOpen = ({ modifiers, file }: Pick<Method, 'modifiers' | 'file'>): boolean =>
    !modifiers.some(({ word }) => word === 'private') &&
    (file.packageName === to.file.packageName || modifiers.some(({ word }) => word === 'public'));
  return [module.declaration, ...calleesOf(program, instance)].every(isOpen);
}
