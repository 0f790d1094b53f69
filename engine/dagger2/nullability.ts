import { groupBy, unique } from '../collections.js';
import { staticEdges, type Binding, type Edge } from '../dagger1/linker.js';
import { branchesOf, returnedValues, withoutCasts, type Expression } from '../facts/code.js';
import {
  hasModifier,
  isKotlin,
  lastSegment,
  type Declaration,
  type Field,
  type Method,
  type Variable,
} from '../facts/declarations.js';
import { finding, type Finding } from '../findings/finding.js';
import { at } from '../findings/places.js';
import { libraryView } from '../symbols/expression-types.js';
import { overridesOf } from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { oftenNullMethods } from '../symbols/library-facts.js';
import { calleesOf, fieldNamedBy } from '../symbols/members.js';
import type { Program } from '../symbols/program.js';
import { assignedValues, callersOf, usesOfField, usesOfVariable } from '../symbols/references.js';
import { resolveType } from '../symbols/type-names.js';
import { isPrimitive } from '../symbols/type.js';
import type { Layout } from './model.js';

export interface Nullability {
  /** The providers that can return null, and the fields and parameters that they feed. */
  readonly declarations: ReadonlySet<Method | Field | Variable>;
  isNullable(binding: Binding): boolean;
  readonly findings: readonly Finding[];
}

export function isMarkedNullable(declaration: Declaration | Method | Variable): boolean {
  const written =
    'returnType' in declaration ? declaration.returnType : 'type' in declaration ? declaration.type : undefined;
  return (
    written?.isNullable === true || declaration.annotations.some(({ type }) => lastSegment(type.name) === 'Nullable')
  );
}

/** Dagger 2 throws when a provider returns null, unless the provider and all that take its value say that it may. */
export function planNullability(layout: Layout): Nullability {
  const declarations = new Set<Method | Field | Variable>();
  const besideNullable = new Set<Binding>();
  const isNullable = (binding: Binding): boolean =>
    besideNullable.has(binding) ||
    (binding.kind === 'alias'
      ? isNullable(binding.target)
      : binding.kind === 'provider' && declarations.has(binding.provider.method));
  const bindings = layout.nodes
    .flatMap(({ used }) => [...used.keys()])
    .filter((binding) => binding.kind === 'provider');
  const edges: Edge[] = layout.nodes.flatMap(({ used, graph, injectsStatics }) => [
    ...[...used.values()].flat(),
    ...(injectsStatics ? staticEdges(graph) : []),
  ]);
  const alternatives = sharedRequests(layout);
  for (let size = -1; size < declarations.size + besideNullable.size;) {
    size = declarations.size + besideNullable.size;
    for (const group of alternatives)
      if (group.some(isNullable)) for (const binding of group) besideNullable.add(binding);
    for (const {
      provider: { method, contributes },
      graph: { program },
    } of bindings) {
      if (!contributes && !declarations.has(method) && new NullSearch(program, declarations).inResult(method, 0))
        declarations.add(method);
    }
    for (const { to, dependency } of edges)
      if (dependency?.wrappers.length === 0 && isNullable(to)) declarations.add(dependency.declaration);
  }
  const isNull = (value: Expression): boolean =>
    (value.kind === 'literal' && value.value === null) ||
    (value.kind === 'name' && value.variable !== undefined && declarations.has(value.variable));
  const contributions = unique(
    bindings.filter(({ provider }) => provider.contributes).map(({ provider }) => provider.method),
  );
  const nulls = contributions.flatMap(({ body }) =>
    returnedValues(body).map(withoutCasts).flatMap(branchesOf).filter(isNull),
  );
  return {
    declarations,
    isNullable,
    findings: nulls.map((value) =>
      finding('nullInSet', at(value), `${value.method.name}() can contribute null to a set`),
    ),
  };
}

/** A component with several parents has one method for what each of them binds in its own way. */
function sharedRequests(layout: Layout): Binding[][] {
  const components = unique(layout.nodes.map((node) => layout.componentOf(node)));
  return components.flatMap(({ nodes }) => {
    const requests = nodes.flatMap(({ imports, entries }) => [...imports.values(), ...entries.values()]);
    const bindings = requests.map(({ binding }) => binding).filter(({ kind }) => kind !== 'members');
    return [...groupBy(bindings, ({ key }) => key.id).values()];
  });
}

/** How many calls and fields deep a null is looked for. */
const reach = 5;

class NullSearch {
  private readonly seen = new Set<Declaration>();

  constructor(
    private readonly program: Program,
    private readonly known: ReadonlySet<Declaration>,
  ) {}

  private once(declaration: Declaration, depth: number, search: () => boolean): boolean {
    if (this.known.has(declaration) || isMarkedNullable(declaration)) return true;
    // Kotlin checks that what it declares as not null is not.
    const written = 'returnType' in declaration ? (declaration as Method).returnType : (declaration as Variable).type;
    if (isKotlin(declaration) && written && !written.inferred) return false;
    if (this.seen.has(declaration) || depth > reach) return false;
    this.seen.add(declaration);
    return search();
  }

  inResult(method: Method, depth: number): boolean {
    if (!method.returnType || isPrimitive(resolveType(this.program, method.returnType))) return false;
    return this.once(method, depth, () => returnedValues(method.body).some((value) => this.inValue(value, depth)));
  }

  private inValue(written: Expression, depth: number): boolean {
    const { program } = this;
    const value = withoutCasts(written);
    desugar(program, value);
    // The left of `?:` is taken only if it is not null.
    const branches =
      value.kind === 'conditional' && value.condition.kind === 'broken' ? [value.whenFalse] : branchesOf(value);
    if (branches[0] !== value) return branches.some((branch) => this.inValue(branch, depth));
    if (value.kind === 'literal') return value.value === null;
    if (value.kind === 'assign') return this.inValue(value.value, depth);
    if (value.kind === 'name' && value.variable) return this.inVariable(value.variable, depth);
    if (value.kind !== 'call') {
      const field = fieldNamedBy(program, value);
      return field !== undefined && this.inField(field, value.method, depth + 1);
    }
    if (value.spelling === '?.') return true;
    const callees = calleesOf(program, value);
    if (callees.length > 0)
      return callees
        .flatMap((callee) => [callee, ...overridesOf(program, callee)])
        .some((callee) => this.inResult(callee, depth + 1));
    const last = value.args.at(-1);
    // `getString(key, null)` gives its fallback, unless the result is some wrapper of the library's.
    const isPlainValue = value.method.returnType !== undefined && value.method.returnType.args.length === 0;
    const hasFallback = value.args.length > 1 && isPlainValue && /^(get|opt)/.test(value.name);
    if (hasFallback || value.name === 'orElse') return last !== undefined && this.inValue(last, depth);
    const receiver = libraryView(program, value.target)?.name ?? '';
    // A `Provider` hands on the null of its binding.
    const isLazy =
      value.name === 'get' &&
      /^(javax\.inject\.Provider|dagger\.Lazy)$/.test(receiver) &&
      [...this.known].some((known) => 'returnType' in known);
    return (
      oftenNullMethods.has(value.name) ||
      /^get\w*Extra$|OrNull$/.test(value.name) ||
      isLazy ||
      (value.name === 'get' && /(Map|Reference|ThreadLocal)$/.test(receiver))
    );
  }

  private inVariable(variable: Variable, depth: number): boolean {
    return this.once(variable, depth, () => {
      const own = [
        ...(variable.source?.role === 'value' ? [variable.source.expression] : []),
        ...assignedValues(usesOfVariable(variable)),
      ];
      // `T x = null;` that every path assigns again still counts: a needless annotation does no harm.
      if (own.some((value) => this.inValue(value, depth))) return true;
      const place = variable.method.parameters.indexOf(variable);
      const isInjected = variable.method.annotations.some(({ type }) => /(Provides|Inject)$/.test(type.name));
      if (place < 0 || isInjected || depth >= reach) return false;
      return callersOf(this.program, variable.method).calls.some(
        ({ args }) => args[place] !== undefined && this.inValue(args[place], depth + 1),
      );
    });
  }

  private inField(field: Field, reader: Method, depth: number): boolean {
    return this.once(field, depth, () => {
      const assigned = assignedValues(usesOfField(this.program, field));
      const isSetInTime = assigned.some(({ method }) => method.kind !== 'method' || method === reader);
      const isSetLater =
        !field.initializer &&
        !hasModifier(field, 'final') &&
        !isSetInTime &&
        field.annotations.length === 0 &&
        depth === 1;
      return (
        isSetLater ||
        [...(field.initializer ? [field.initializer] : []), ...assigned].some((value) => this.inValue(value, depth))
      );
    });
  }
}
