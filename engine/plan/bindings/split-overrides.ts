import { closure, entryOf, groupBy, unique, uniqueBy } from '../../common/collections.js';
import {
  calleesOf,
  callersOf,
  declaredType,
  desugar,
  fieldNamedBy,
  type Module,
  type Program,
  type Provider,
  type Type,
} from '../../infer/index.js';
import {
  contains,
  hasModifier,
  isInner,
  isStatic,
  nesting,
  walk,
  type Code,
  type Expression,
  type Field,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import type { GraphPlan, Layout } from '../model/graph-plans.js';
import { capitalized, firstFree, stemOf } from '../model/java-names.js';

/** Providers that some component must do without. They go into a nested module, which the others install. */
export interface Split {
  readonly module: Module;
  readonly providers: readonly Provider[];
  /** The modules that override them. */
  readonly replacedBy: readonly string[];
  /** Main code is not to name them then. */
  readonly isReplacedByTests: boolean;
  /** The class that the new module is nested in. */
  readonly host: TypeDeclaration;
  readonly name: string;
  /**
   * The methods that move. Undefined where the providers use the state of their module: they then stay as plain
   * methods, the module provides itself, and the new module calls them on it.
   */
  readonly moved: readonly Method[] | undefined;
}

export function splitType({ host, name }: Split): Type {
  return {
    ...declaredType(host),
    name: `${host.qualifiedName}.${name}`,
    declaration: undefined,
    packageName: host.file.packageName,
  };
}

export function splitsInstalledIn({ graph }: GraphPlan, splits: readonly Split[]): Split[] {
  if (splits.length === 0) return [];
  const inForce = new Set<Method>();
  for (const providers of graph.providers.values()) for (const { method } of providers) inForce.add(method);
  return splits.filter(({ providers }) => providers.every(({ method }) => inForce.has(method)));
}

export function planSplits(layout: Layout): Split[] {
  const losses = new Map<
    Method,
    { provider: Provider; module: Module; program: Program; graphPlans: number[]; winners: string[] }
  >();
  layout.graphPlans.forEach(({ graph }, index) => {
    for (const [provider, winner] of graph.overridden) {
      const module = graph.modules.find(({ declaration }) => declaration === provider.method.owner) as Module;
      const loss = entryOf(losses, provider.method, () => ({
        provider,
        module,
        program: graph.program,
        graphPlans: [],
        winners: [],
      }));
      loss.graphPlans.push(index);
      loss.winners.push(winner.method.owner.outer ? stemOf(winner.method.owner) : winner.method.owner.name);
    }
  });
  const taken = new Set<string>();
  const ordered = [...losses.values()].sort((a, b) => a.provider.method.start - b.provider.method.start);
  const groups = groupBy(
    ordered,
    ({ module, graphPlans }) =>
      `${module.declaration.file.source.path} ${module.declaration.start} ${graphPlans.join()}`,
  );
  return [...groups.values()].map((group) => {
    const { module, program } = group[0] as (typeof group)[number];
    const providers = group.map(({ provider }) => provider);
    const host = nesting(module.declaration).find((type) => !isInner(type)) ?? module.declaration;
    const subject =
      providers.length === 1
        ? capitalized(providers[0]?.method.name.replace(/^(provides?|get)(?=\p{Lu})/u, '') ?? '')
        : '';
    const candidates = [
      ...(subject && !/^Provides?$/.test(subject)
        ? [`Default${subject.replace(/^Default(?=\p{Lu})/u, '')}Module`]
        : []),
      'DefaultsModule',
      'OtherDefaultsModule',
    ];
    const name = firstFree(
      candidates,
      (each) => taken.has(`${host.qualifiedName} ${each}`) || host.file.source.text.includes(each),
    );
    taken.add(`${host.qualifiedName} ${name}`);
    const moved = host === module.declaration && !host.role ? movableMethods(program, providers) : undefined;
    const isReplacedByTests = group.some(({ graphPlans }) =>
      graphPlans.some((index) => layout.graphPlans[index]?.unit.isTest),
    );
    return {
      module,
      providers,
      isReplacedByTests,
      replacedBy: unique(group.flatMap(({ winners }) => winners)),
      host,
      name,
      moved,
    };
  });
}

/** The providers and the private helpers that only they use, if together they need nothing else of the instance. */
function movableMethods(program: Program, providers: readonly Provider[]): Method[] | undefined {
  const own = providers.map(({ method }) => method);
  const owner = own[0]?.owner as TypeDeclaration;
  const codeOf = (method: Method): Code[] =>
    owner.file.types
      .filter((type) => contains(method, type))
      .flatMap(({ methods }) => methods)
      .concat(method)
      .flatMap(({ body }) => walk(body));
  const membersUsed = (member: Field | Method): (Field | Method)[] =>
    member.kind === 'field'
      ? []
      : codeOf(member)
          .flatMap((code): (Field | Method)[] => {
            desugar(program, code as Expression);
            if (code.kind === 'call' && !code.target) return calleesOf(program, code);
            const field = code.kind === 'name' ? fieldNamedBy(program, code) : undefined;
            return field ? [field] : [];
          })
          .filter((used) => used.owner === owner && !isStatic(used));
  const members = closure<Field | Method>(own, membersUsed);
  const methods = members.filter((member): member is Method => member.kind === 'method');
  const needsInstance = (code: Code): boolean =>
    (code.kind === 'this' && (code.qualifier !== undefined || code.method.owner === owner)) ||
    (code.kind === 'super' && code.method.owner === owner) ||
    (code.kind === 'new' && owner.nested.some((nested) => isInner(nested) && nested.name === code.type.name)) ||
    (code.kind === 'call' &&
      !code.target &&
      code.method.owner === owner &&
      /^(getClass|toString|hashCode)$/.test(code.name));
  const isOnlyTheirs = (method: Method): boolean => {
    const { calls, possibleCalls, references } = callersOf(program, method);
    const isHelper = (hasModifier(method, 'private') && !method.isImplied) || own.includes(method);
    return (
      isHelper &&
      [...calls, ...references, ...possibleCalls].every((use) =>
        methods.some((mover) => use.method.file === mover.file && contains(mover, use)),
      )
    );
  };
  // A method of the new module would hide every method of that name in the old one.
  const hidesOverload = methods.some((method) =>
    owner.methods.some((other) => other.name === method.name && !methods.includes(other)),
  );
  const isFree =
    members.length === methods.length && owner.supertypes.length === 0 && !hidesOverload && methods.every(isOnlyTheirs);
  return isFree && !methods.flatMap(codeOf).some(needsInstance)
    ? uniqueBy(methods, (method) => method).sort((a, b) => a.start - b.start)
    : undefined;
}
