import { defined, memoized } from '../../common/collections.js';
import {
  dottedName,
  hasModifier,
  isKotlin,
  isStatic,
  statementsOf,
  walk,
  type Code,
  type Expression,
  type Field,
  type Method,
  type TypeDeclaration,
} from '../../read/index.js';
import { typeOf } from '../symbols/expression-types.js';
import { librarySupertypes, lineage, overridesOf } from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { calleesOf, fieldNamedBy, typeNamedBy } from '../symbols/member-lookup.js';
import type { Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { boxed, isFinalLibraryClass } from '../symbols/type.js';
import { functionsImplementing } from '../usage/references.js';

// Proves that code is inert: it changes nothing that other code can see, and reads nothing that other code can change.
// Only such code may be left out or run at another time. Whatever is not recognised here counts as having an effect.

const inertLibraryClass =
  /^java\.(lang\.(Object|StringBuilder)|io\.Serializable|util\.((Array|Linked)List|(Linked)?Hash(Map|Set)|concurrent\.(ConcurrentHashMap|atomic\.Atomic\w+)))$/;

export function isInert(program: Program, expression: Expression): boolean {
  return allInert(program, expression, () => false);
}

/** Android's methods that only hand out what the object already has. */
const frameworkGetter = /^((get|require)(Activity|Context)|getApplication(Context)?|getBaseContext|getSystemService)$/;

/** Whether the code changes nothing: it reads variables, by itself or through getters. `except` counts as doing so. */
export function onlyReads(program: Program, root: Code, except?: Code, depth = 0): boolean {
  const isGetter = (method: Method): boolean => {
    const [statement, another] = statementsOf(method.body);
    if (!method.hasBody)
      return (
        overridesOf(program, method).some(({ hasBody }) => hasBody) &&
        functionsImplementing(program, method).length === 0
      );
    return (
      statement?.kind === 'return' &&
      !another &&
      !!statement.value &&
      onlyReads(program, statement.value, undefined, depth + 1)
    );
  };
  const reads = (code: Code): boolean => {
    if (code === except) return true;
    desugar(program, code as Expression);
    if (code.kind === 'name' || code.kind === 'member') return !initializedBy(program, code);
    if (code.kind !== 'call') return ['this', 'super', 'literal', 'classLiteral', 'cast'].includes(code.kind);
    const callees = calleesOf(program, code).flatMap((callee) => [callee, ...overridesOf(program, callee)]);
    return callees.length === 0 ? frameworkGetter.test(code.name) : depth < 8 && callees.every(isGetter);
  };
  return root === except || walk(root, (code) => code !== except).every(reads);
}

/** Whether the code only reads, or makes objects that set up nothing but themselves from what it reads. */
export function changesNothing(program: Program, root: Code): boolean {
  if (root.kind === 'lambda') return true;
  if (root.kind !== 'new') return onlyReads(program, root);
  return (
    isInertCreation(program, root, root.body ?? resolveType(program, root.type).declaration) &&
    defined([root.outer, ...root.args]).every((part) => changesNothing(program, part))
  );
}

/** Whether `new` of the class is inert, by any constructor, with the initializers of the class and its superclasses. */
export const isInertToCreate: (program: Program, type: TypeDeclaration) => boolean = memoized(
  (program: Program, type: TypeDeclaration) => {
    const classes = lineage(program, type);
    return (
      librarySupertypes(program, type).every(({ name }) => inertLibraryClass.test(name)) &&
      isInertToInitialize(program, type) &&
      classes.every((each) => setsUpOnlyItself(program, each, false))
    );
  },
  () => false,
);

/** Whether the static initializers are inert, which run when the class is first used. */
export const isInertToInitialize: (program: Program, type: TypeDeclaration) => boolean = memoized(
  (program: Program, type: TypeDeclaration) =>
    lineage(program, type).every((each) => setsUpOnlyItself(program, each, true)),
  () => false,
);

/** The class whose static initializers the expression may be the first to run, if they have an effect. */
export function classInitializedBy(program: Program, expression: Expression): TypeDeclaration | undefined {
  return defined(walk(expression).map((code) => initializedBy(program, code)))[0];
}

function initializedBy(program: Program, code: Code): TypeDeclaration | undefined {
  const field = code.kind === 'name' || code.kind === 'member' ? fieldNamedBy(program, code) : undefined;
  const isRunning = !field || lineage(program, code.method.owner).includes(field.owner);
  return isRunning || !isStatic(field) || isInertToInitialize(program, field.owner) ? undefined : field.owner;
}

function setsUpOnlyItself(program: Program, type: TypeDeclaration, statics: boolean): boolean {
  const isOwn = (field: Field): boolean => lineage(program, type).includes(field.owner) && isStatic(field) === statics;
  const isOwnState = (use: Expression): boolean => {
    const field =
      use.kind === 'name' || (use.kind === 'member' && use.target.kind === 'this')
        ? fieldNamedBy(program, use)
        : undefined;
    return field !== undefined && isOwn(field) && (!statics || field.owner === type);
  };
  const setsUp = (method: Method): boolean => method.kind !== 'method' && isStatic(method.field ?? method) === statics;
  const code = type.methods
    .filter(setsUp)
    .flatMap(({ body, parameters }) => [body, ...parameters.map(({ defaultValue }) => defaultValue)]);
  return !type.fields.filter(isOwn).some(hasEagerDelegate) && code.every((each) => allInert(program, each, isOwnState));
}

/** Kotlin evaluates what follows `by` when it creates the owner. */
function hasEagerDelegate(field: Field): boolean {
  return (
    isKotlin(field) &&
    !!field.isBehindGetter &&
    /\bby\s+(?!lazy\s*\{)/.test(field.file.source.text.slice(field.nameRange.end, field.end))
  );
}

/** `isOwnState` accepts the fields of the object or class that is being set up, which no other code sees yet. */
function allInert(program: Program, root: Code | undefined, isOwnState: (use: Expression) => boolean): boolean {
  const isEntered = (code: Code): boolean => code.kind !== 'lambda' && !(code.kind === 'member' && dottedName(code));
  const isStep = (code: Code): boolean => {
    desugar(program, code as Expression);
    switch (code.kind) {
      case 'name':
      case 'member':
        return (code.kind === 'name' && !!code.variable) || isOwnState(code) || isFixed(program, code);
      case 'assign':
        return code.operator === '=' && isOwnState(code.target);
      case 'operator':
        // On anything else, an operator can call a method such as toString().
        return !/^(\+\+|--|!!)$/.test(code.operator) && code.operands.every((each) => isPlainValue(program, each));
      case 'new':
        return isInertCreation(program, code, code.body ?? resolveType(program, code.type).declaration);
      case 'call':
        return (
          code.target?.kind === 'classLiteral' &&
          /^get(Simple)?Name$/.test(code.name) &&
          calleesOf(program, code).length === 0
        );
      default:
        return inertKinds.has(code.kind);
    }
  };
  return root?.kind === 'lambda' || walk(root, isEntered).every(isStep);
}

/** These do nothing but evaluate their parts. The constructors that `delegate` calls are checked with their class. */
const inertKinds = new Set<Code['kind']>([
  ...(['literal', 'classLiteral', 'this', 'lambda', 'methodReference', 'array', 'cast', 'conditional'] as const),
  ...(['delegate', 'block', 'expression', 'local', 'if'] as const),
]);

function isInertCreation(program: Program, creation: Expression<'new'>, type: TypeDeclaration | undefined): boolean {
  if (type) return isInertToCreate(program, type);
  return (
    inertLibraryClass.test(resolveType(program, creation.type).name) &&
    creation.args.every(({ kind }) => kind === 'literal')
  );
}

function isPlainValue(program: Program, expression: Expression): boolean {
  if (expression.kind === 'literal' || expression.kind === 'operator') return true;
  const type = typeOf(program, expression);
  return type?.dimensions === 0 && isFinalLibraryClass(boxed(type).name);
}

/** A final field, or a constant of the JDK, that can be read without initializing a class that minds. */
function isFixed(program: Program, use: Expression<'name' | 'member'>): boolean {
  const field = fieldNamedBy(program, use);
  const owner = use.kind === 'member' ? typeNamedBy(program, use.target) : undefined;
  if (!field) return !!owner?.name.startsWith('java.') && /^[A-Z][A-Z\d_]*$/.test(use.name);
  if (field.isBehindGetter || !(hasModifier(field, 'final') || field.owner.kind === 'interface')) return false;
  if (!isStatic(field)) return use.kind === 'name' || !dottedName(use);
  // The compiler copies a constant to where it is used.
  return field.initializer?.kind === 'literal' || isInertToInitialize(program, field.owner);
}
