// A helper that hands its parameter to `get`, `inject`, `plus` or `create`, and that nothing calls, would need a check
// of the class or a choice among components all for itself, often one that only throws. It goes instead.
import { unique } from '../../common/collections.js';
import { locate, type Finding } from '../../findings/index.js';
import {
  knowsNothingOfDagger,
  librarySupertypes,
  neverRuns,
  possibleAncestorsOf,
  unitOf,
  type Operation,
  type Program,
  type Wiring,
} from '../../infer/index.js';
import {
  contains,
  isKotlin,
  walk,
  type Code,
  type Expression,
  type FileFacts,
  type Method,
  type Range,
} from '../../read/index.js';
import { closedMethods, programsWith, type Ties } from './closed-methods.js';

export interface UnusedHelper {
  /** The part of the change's id that follows its kind. */
  readonly subject: string;
  readonly method: Method;
  readonly ties: Ties;
}

export function findUnusedHelpers(wirings: readonly Wiring[], declined: ReadonlySet<string>): UnusedHelper[] {
  const sites = wirings.flatMap((wiring) => wiring.sites);
  const calls = [...wirings.flatMap(({ code }) => code.operations), ...sites.map(({ call }) => call)];
  return unique(calls.filter(takesParameter).map(({ method }) => method)).flatMap((method) => {
    const subject = `${method.file.source.path}#${method.name}@${method.start}`;
    const isIdle =
      sites.every(({ call, graphs }) => call.method !== method || graphs.size === 0) &&
      programsWith(wirings, method).every((program) => isOnlyForTheTree(program, method)) &&
      !wirings.some((wiring) => servesUnreadClass(wiring, method));
    const closed = isIdle && !declined.has(`unused-helpers:${subject}`) ? closedMethods(wirings, method) : undefined;
    return closed?.methods.length === 1 && closed.callers.length === 0 ? { subject, method, ties: closed.ties } : [];
  });
}

/** A listed class that is not in the tree, such as a generated subclass, may call the helper, and must stay served. */
function servesUnreadClass({ uses, heldBy }: Wiring, method: Method): boolean {
  return uses
    .filter(({ operation }) => operation.method === method && operation.name === 'inject')
    .flatMap(({ operation }) => heldBy(operation.target as Expression))
    .flatMap((graph) => [graph, ...possibleAncestorsOf(graph)])
    .some(({ injects }) => [...injects.values()].some((type) => !type.declaration));
}

/** One that can be of any class, or any list. A framework would call a method for the sake of a narrower type. */
function takesParameter(call: Operation): boolean {
  const { parameters, typeParameters } = call.method;
  const types = ['Object', 'Any', 'Class', 'KClass', 'List', 'Collection', ...typeParameters.map(({ name }) => name)];
  const open = parameters.filter(({ type }) => type && types.includes(type.name));
  const isOpen = (code: Code): boolean => code.kind === 'name' && open.some((each) => each === code.variable);
  return call.kind === 'call' && call.args.some((argument) => walk(argument).some(isOpen));
}

/** Java does not ask for `@Override`, but no class of the platform has a method `inject` that it would call. */
function isOnlyForTheTree(program: Program, method: Method): boolean {
  const { isApplication, isTest } = unitOf(method);
  return (
    !/^on\p{Lu}/u.test(method.name) &&
    (neverRuns(program, method) ||
      (method.name.startsWith('inject') &&
        (isApplication || isTest) &&
        (isKotlin(method) || librarySupertypes(program, method.owner).every(({ name }) => knowsNothingOfDagger(name)))))
  );
}

/** What was found in a helper is of no more interest once that goes. */
export function isInUnusedHelper(helpers: readonly UnusedHelper[], { location }: Finding): boolean {
  return helpers.some(({ method: { file, start, end } }) => {
    const [first, last] = [locate(file.source, start), locate(file.source, end)];
    return location?.path === first.path && location.line >= first.line && location.line <= last.line;
  });
}

/** The wiring as it is once the helpers are gone. */
export function withoutHelpers(wiring: Wiring, helpers: readonly UnusedHelper[]): Wiring {
  if (helpers.length === 0) return wiring;
  const isGone = (file: FileFacts, range: Range): boolean =>
    helpers.some(({ method }) => method.file === file && contains(method, range));
  const stays = (code: Code): boolean => !isGone(code.method.file, code);
  const { code } = wiring;
  const holderStays = (holder: (typeof code.transfers)[number][number]): boolean =>
    holder === 'shared' || ('scope' in holder ? !isGone(holder.scope.file, holder) : stays(holder));
  return {
    ...wiring,
    sites: wiring.sites.filter(({ call }) => stays(call)),
    uses: wiring.uses.filter(({ operation }) => stays(operation)),
    removedUses: wiring.uses.filter(({ operation }) => !stays(operation) && operation.name === 'inject'),
    code: {
      ...code,
      holdersOf: (expression) => code.holdersOf(expression),
      mentions: code.mentions.filter(holderStays),
      sites: new Set([...code.sites].filter(stays)),
      operations: code.operations.filter(stays),
      transfers: code.transfers.filter((pair) => pair.every(holderStays)),
    },
  };
}
