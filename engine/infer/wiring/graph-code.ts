import { defined, entryOf, unique } from '../../common/collections.js';
import {
  branchesOf,
  codeWith,
  enclosingLambda,
  hasModifier,
  isKotlin,
  returnedValues,
  switchAround,
  type Expression,
  type Field,
  type Method,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { names } from '../dagger1/binding-keys.js';
import { argumentsFor, parameterFor } from '../symbols/arguments.js';
import { typeOf } from '../symbols/expression-types.js';
import { implementationIn, overriddenBy, runtimeClasses } from '../symbols/hierarchy.js';
import { mockMethods, spyMethods } from '../symbols/library-facts.js';
import { callsGraphCreate, objectGraphName } from '../symbols/library-types.js';
import { calleesOf, fieldNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { annotationName } from '../symbols/type-names.js';
import { is } from '../symbols/type.js';
import { isCalledUnseen, isFieldUsedUnseen, isLeftToOutsiders } from '../usage/outside-use.js';
import { assignedValues, callersOf, functionsImplementing, usesOfField, usesOfVariable } from '../usage/references.js';
import { graphExpressions, graphMentions, typeInferredFrom } from './graph-expressions.js';

/**
 * Something that has a static type of `ObjectGraph` and will need a new one: a declaration or cast, by the place where
 * it names the type; a call of `create` or `plus`; or `shared`, which stands for everything that generics, libraries
 * and bindings tie together.
 */
export type Holder = TypeReference | Expression<'call'> | 'shared';

export type Operation = Expression<'call' | 'methodReference'>;

/** The code that handles graphs, before any value is followed. */
export interface GraphCode {
  readonly mentions: readonly TypeReference[];
  /** Fields that nothing uses. Their types are not among `mentions`. */
  readonly deadFields: readonly Field[];
  readonly expressions: readonly Expression[];
  /** Calls of `create` and `plus`. */
  readonly sites: ReadonlySet<Expression<'call'>>;
  /** Uses of `inject`, `get`, `injectStatics` and `validate`. */
  readonly operations: readonly Operation[];
  /** The first's type must be assignable to the second's. */
  readonly transfers: readonly (readonly [Holder, Holder])[];
  readonly escapes: readonly Expression[];
  /** Casts from another type, which no transfer leads to. */
  readonly recoveries: readonly Expression<'cast'>[];
  /** Parameters of methods that only code outside the tree calls. */
  readonly givenByOutsiders: readonly Holder[];
  /** Whether a graph is itself a binding. */
  readonly isBound: boolean;
  readonly isMocked: boolean;
  holdersOf(expression: Expression): Holder[];
}

const operationNames = new Set(['inject', 'get', 'injectStatics', 'validate']);

export function readGraphCode(program: Program): GraphCode {
  return new GraphCodeReader(program);
}

function isDead(program: Program, field: Field): boolean {
  const isAlone = field.owner.fields.every((other) => other === field || other.start !== field.start);
  const isBare = !field.initializer && field.annotations.length === 0 && hasModifier(field, 'private');
  // Lombok writes methods that use the field, and reflection names it in a string.
  const mayBeUsedUnseen =
    field.file.source.text.includes('lombok.') ||
    program.index.mentioning(field.name).some(({ searchBytes }) => searchBytes.includes(`"${field.name}"`));
  return isAlone && isBare && !isKotlin(field) && !mayBeUsedUnseen && usesOfField(program, field).length === 0;
}

class GraphCodeReader implements GraphCode {
  readonly mentions: TypeReference[];
  readonly deadFields: Field[];
  readonly expressions: Expression[];
  readonly sites = new Set<Expression<'call'>>();
  readonly operations: Operation[] = [];
  readonly transfers: [Holder, Holder][] = [];
  readonly escapes: Expression[] = [];
  readonly recoveries: Expression<'cast'>[] = [];
  readonly givenByOutsiders: Holder[] = [];
  isBound = false;
  isMocked = false;
  /** `ObjectGraph a, b;` has a reference for each variable, and one place in the text. */
  private readonly typeMentions = new Map<TypeReference, TypeReference>();

  constructor(private readonly program: Program) {
    const byPlace = new Map<string, TypeReference>();
    this.expressions = graphExpressions(program).filter((expression) => this.isGraph(expression));
    const mentions = [...graphMentions(program), ...defined(this.expressions.map(typeInferredFrom))];
    const fields = unique(mentions.flatMap(({ scope }) => scope.type?.fields ?? []));
    this.deadFields = fields.filter((field) => mentions.includes(field.type) && isDead(program, field));
    for (const mention of mentions.filter((each) => !this.deadFields.some(({ type }) => type === each))) {
      this.typeMentions.set(
        mention,
        entryOf(byPlace, `${mention.scope.file.source.path} ${mention.start}`, () => mention),
      );
    }
    this.mentions = [...byPlace.values()];
    for (const expression of this.expressions) {
      const isSite =
        expression.kind === 'call' &&
        (callsGraphCreate(program, expression) ||
          (expression.name === 'plus' &&
            this.isGraph(expression.target) &&
            calleesOf(program, expression).length === 0));
      if (isSite) this.sites.add(expression);
    }
    for (const expression of this.expressions) this.readUse(expression);
    this.readDeclarations();
    this.readUntypedValues();
  }

  private isGraph(expression: Expression | undefined): boolean {
    return !!expression && is(typeOf(this.program, expression), objectGraphName);
  }

  private typeMention(reference: TypeReference | undefined): TypeReference | undefined {
    return reference?.dimensions === 0 ? this.typeMentions.get(reference) : undefined;
  }

  holdersOf(expression: Expression): Holder[] {
    const { program } = this;
    if (expression.kind === 'conditional' || expression.kind === 'switchValue') {
      return branchesOf(expression).flatMap((branch) => (branch.kind === 'literal' ? [] : this.holdersOf(branch)));
    }
    if (expression.kind === 'assign') return this.holdersOf(expression.target);
    if (expression.kind === 'cast') return [this.typeMention(expression.type) ?? 'shared'];
    if (expression.kind === 'call') {
      return [
        this.sites.has(expression)
          ? expression
          : (this.typeMention(calleesOf(program, expression)[0]?.returnType) ?? 'shared'),
      ];
    }
    const variable = expression.kind === 'name' ? expression.variable : undefined;
    if (variable && !variable.type && variable.source?.role === 'value')
      return this.holdersOf(variable.source.expression);
    return [this.typeMention((variable ?? fieldNamedBy(program, expression))?.type) ?? 'shared'];
  }

  private readUse(expression: Expression): void {
    const { parent } = expression;
    if (expression.kind === 'cast' && !this.isGraph(expression.value)) this.recoveries.push(expression);
    if (
      expression.kind === 'call' &&
      (mockMethods.has(expression.name) || spyMethods.has(expression.name)) &&
      calleesOf(this.program, expression).length === 0
    ) {
      this.isMocked = true;
      this.escapes.push(expression);
    }
    const isExtended = parent?.kind === 'call' && calleesOf(this.program, parent).length > 0;
    if (
      (parent?.kind === 'call' || parent?.kind === 'methodReference') &&
      parent.target === expression &&
      !isExtended
    ) {
      if (operationNames.has(parent.name)) this.operations.push(parent);
      return;
    }
    const destinations = this.destinationsOf(expression);
    for (const to of destinations) for (const from of this.holdersOf(expression)) this.transfers.push([from, to]);
    if (destinations.includes('shared')) this.escapes.push(expression);
  }

  private destinationsOf(expression: Expression): Holder[] {
    const { parent, method } = expression;
    switch (parent?.kind) {
      case 'operator':
      case 'instanceof':
      case 'block':
        return [];
      case 'expression':
        return method.field && parent === method.body ? [this.typeMention(method.field.type) ?? 'shared'] : [];
      case 'conditional':
        return this.isGraph(parent) ? [] : ['shared'];
      case 'yield':
        return this.isGraph(switchAround(expression)) ? [] : ['shared'];
      case 'local':
        return parent.variable.type ? [this.typeMention(parent.variable.type) ?? 'shared'] : [];
      case 'assign':
        return parent.target === expression
          ? []
          : this.isGraph(parent.target)
            ? this.holdersOf(parent.target)
            : ['shared'];
      case 'cast':
        return [this.typeMention(parent.type) ?? 'shared'];
      case 'return':
        return [(enclosingLambda(parent) ? undefined : this.typeMention(method.returnType)) ?? 'shared'];
      case 'call':
      case 'new':
      case 'delegate': {
        const typeMentions = calleesOf(this.program, parent).map(
          (callee) => this.typeMention(parameterFor(parent, callee, expression)?.type) ?? 'shared',
        );
        const isLambda = calleesOf(this.program, parent).some(
          (callee) => functionsImplementing(this.program, callee).length > 0,
        );
        return typeMentions.length === 0 || isLambda ? [...typeMentions, 'shared'] : typeMentions;
      }
      default:
        return ['shared'];
    }
  }

  /**
   * A generic method or a library can give a graph with no cast. That is one of those which generics have been given.
   */
  private readUntypedValues(): void {
    const { program } = this;
    const take = (reference: TypeReference | undefined, values: () => readonly (Expression | undefined)[]): void => {
      const typeMention = this.typeMention(reference);
      const isUntyped = (value: Expression): boolean => value.kind !== 'literal' && !this.isGraph(value);
      if (typeMention && defined(values()).flatMap(branchesOf).some(isUntyped))
        this.transfers.push(['shared', typeMention]);
    };
    for (const type of unique(this.mentions.map(({ scope }) => scope.file)).flatMap((file) => file.types)) {
      for (const field of type.fields)
        take(field.type, () => [field.initializer, ...assignedValues(usesOfField(program, field))]);
      for (const method of type.methods) {
        take(method.returnType, () => returnedValues(method.body));
        for (const parameter of method.parameters) {
          const passed = (): Expression[] =>
            callersOf(program, method).calls.flatMap((call) => argumentsFor(call, method, parameter));
          take(parameter.type, () => [...passed(), ...assignedValues(usesOfVariable(parameter))]);
        }
        for (const code of codeWith(method, 'ObjectGraph'))
          if (code.kind === 'local')
            take(code.variable.type, () => [code.value, ...assignedValues(usesOfVariable(code.variable))]);
      }
    }
  }

  private tie(first: Holder, second: Holder): void {
    this.transfers.push([first, second], [second, first]);
  }

  private readDeclarations(): void {
    const own = new Set<TypeReference | undefined>();
    for (const type of unique(this.mentions.map(({ scope }) => scope.file)).flatMap((file) => file.types)) {
      for (const field of type.fields) own.add(this.readVariable(field, field));
      for (const method of type.methods) {
        for (const parameter of method.parameters) own.add(this.readVariable(parameter, method));
        own.add(this.typeMention(method.returnType));
        if ([method.returnType, ...method.parameters.map((p) => p.type)].some((type) => this.typeMention(type)))
          this.readSignature(method);
        for (const code of codeWith(method, 'ObjectGraph'))
          own.add(
            this.typeMention(code.kind === 'local' ? code.variable.type : code.kind === 'cast' ? code.type : undefined),
          );
      }
    }
    for (const mention of this.mentions) if (!own.has(mention)) this.tie(mention, 'shared');
  }

  /** The variable's holder, unless a framework fills it. */
  private readVariable(variable: Field | Variable, annotated: Field | Method): TypeReference | undefined {
    const mentioned = (reference: TypeReference): boolean =>
      this.typeMentions.has(reference) || reference.args.some(mentioned);
    if (!variable.type || !mentioned(variable.type)) return undefined;
    const annotations = annotated.annotations.map((annotation) => annotationName(this.program, annotation));
    const isInjected = annotations.includes(names.inject) || annotations.includes(names.provides);
    const isMock = annotations.some((name) => /\.(Mock|Spy)$/.test(name));
    this.isBound ||= isInjected;
    this.isMocked ||= isMock;
    const typeMention = this.typeMention(variable.type);
    const isShared = isInjected || isMock || (variable.kind === 'field' && this.isSetUnseen(variable));
    if (typeMention && isShared && variable.kind === 'field')
      this.escapes.push(...defined([variable.initializer]), ...assignedValues(usesOfField(this.program, variable)));
    return isShared ? undefined : typeMention;
  }

  /** A final field that nothing assigns gets its value from a constructor that a processor writes. */
  private isSetUnseen(field: Field): boolean {
    const isAssigned = field.initializer !== undefined || assignedValues(usesOfField(this.program, field)).length > 0;
    return isFieldUsedUnseen(this.program, field) || (hasModifier(field, 'final') && !isAssigned && !isKotlin(field));
  }

  private readSignature(method: Method): void {
    const { program } = this;
    const result = this.typeMention(method.returnType);
    const isProvider = method.annotations.some((annotation) => annotationName(program, annotation) === names.provides);
    // A processor or a proxy implements what the tree leaves abstract.
    const isImplementedUnseen = runtimeClasses(program, method.owner).some(
      (type) => !implementationIn(program, type, method),
    );
    const isShared =
      isCalledUnseen(program, method) || isImplementedUnseen || functionsImplementing(program, method).length > 0;
    const bases = overriddenBy(program, method).slice(1);
    this.isBound ||= isProvider;
    method.parameters.forEach((parameter, i) => {
      const typeMention = this.typeMention(parameter.type);
      if (typeMention && isShared) this.tie(typeMention, 'shared');
      if (typeMention && isShared)
        this.escapes.push(...callersOf(program, method).calls.flatMap((call) => argumentsFor(call, method, parameter)));
      if (typeMention && isLeftToOutsiders(program, method)) this.givenByOutsiders.push(typeMention);
      for (const base of typeMention ? bases : [])
        this.tie(typeMention as Holder, this.typeMention(base.parameters[i]?.type) ?? 'shared');
    });
    if (!result) return;
    if (isShared) this.tie(result, 'shared');
    for (const base of bases) this.transfers.push([result, this.typeMention(base.returnType) ?? 'shared']);
    if (isShared || bases.some((base) => !this.typeMention(base.returnType)))
      this.escapes.push(...returnedValues(method.body));
  }
}
