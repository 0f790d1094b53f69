// Kotlin let the result of `graph.get` go anywhere, and checked it where null was not allowed. The result of a nullable
// provision method needs `!!` at just those places.
import { closure, unique } from '../../common/collections.js';
import {
  allUsesOf,
  calleesOf,
  callersOf,
  fieldNamedBy,
  hasAnnotationNamed,
  heldAt,
  isAsserted,
  isFollowedBySafeCall,
  isPartOf,
  parameterFor,
  rulesOutNull,
  usesOfField,
  type Program,
} from '../../infer/index.js';
import {
  enclosingLambda,
  isKotlin,
  switchAround,
  type Expression,
  type Field,
  type Method,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { entryId } from '../components/injects-entries.js';
import { componentsOf } from '../model/graph-plans.js';
import type { Decisions } from './decisions.js';

/** The standard library's extensions that take null as their receiver. */
const takingNull = /^(toString|hashCode|equals|isNullOr\w+|orEmpty|takeIf|takeUnless|to|let|also|run|apply)$/;

/** Where `!!` must follow, once these calls give a nullable type. */
export function placesToAssert(program: Program, calls: readonly Expression[]): Expression[] {
  const isOpen = (value: Expression): boolean =>
    isKotlin(value.method) && !isAsserted(value) && !isSmartCast(program, value);
  const reached = closure(calls.filter(isOpen), (value) => takersOf(program, value).filter(isOpen));
  return unique(
    reached.filter((value) => value.start < value.end && !value.method.isImplied && rejectsNull(program, value)),
  );
}

function isSmartCast(program: Program, use: Expression): boolean {
  const variable = use.kind === 'name' ? use.variable : undefined;
  return variable?.method === use.method && heldAt(program, variable, use).length === 0;
}

const isInferred = (type: TypeReference | undefined): boolean => !type || type.inferred !== undefined;

/** The variable, property or function that gets the value. */
function holderOf(program: Program, value: Expression): Variable | Field | Method | undefined {
  const { parent, method } = value;
  if (parent?.kind === 'local') return parent.variable;
  if (parent?.kind === 'return') return enclosingLambda(parent) ? undefined : method;
  if (parent?.kind === 'expression') return parent === method.body ? method.field : undefined;
  if (parent?.kind !== 'assign' || parent.value !== value) return undefined;
  return (parent.target.kind === 'name' ? parent.target.variable : undefined) ?? fieldNamedBy(program, parent.target);
}

/** The expressions whose inferred type becomes nullable with that of the value. */
function takersOf(program: Program, value: Expression): readonly Expression[] {
  const { parent } = value;
  if (parent?.kind === 'yield') return [switchAround(value) ?? value];
  if (parent?.kind === 'conditional') return parent.whenFalse === value ? [parent] : [];
  const holder = holderOf(program, value);
  if (!holder) return [];
  if ('returnType' in holder) return isInferred(holder.returnType) ? callersOf(program, holder).calls : [];
  if (!isInferred(holder.type)) return [];
  return holder.kind === 'field' ? usesOfField(program, holder) : allUsesOf(program, holder);
}

function rejectsNull(program: Program, value: Expression): boolean {
  const { parent } = value;
  const holder = holderOf(program, value);
  if (holder) return rulesOutNull(program, 'returnType' in holder ? holder.returnType : holder.type);
  if (parent?.kind === 'index') return parent.target === value;
  if (parent?.kind === 'forEach') return true;
  if (parent?.kind === 'member') return !isFollowedBySafeCall(value);
  if (parent?.kind !== 'call' && parent?.kind !== 'new' && parent?.kind !== 'delegate') return false;
  const [callee] = calleesOf(program, parent);
  const parameter = callee && parameterFor(parent, callee, value);
  const isReceiver = parent.kind === 'call' && parent.target === value;
  if (isReceiver && isFollowedBySafeCall(value)) return false;
  if (parameter) return rulesOutNull(program, parameter.type) || hasAnnotationNamed(parameter, /^No[nt][Nn]ull$/);
  return isReceiver && !takingNull.test(parent.name);
}

/** The places in Kotlin that need `!!`, as a `get` becomes a call of a nullable provision method. */
export function planAssertions({ layout, operations, sites, nullability }: Decisions): Expression[] {
  const calls = [...operations.forms].flatMap(([operation, form]) => {
    if (form.kind !== 'typed' || form.verb !== 'get' || !isKotlin(operation.method)) return [];
    const bindings = componentsOf(sites.receiverOf(operation))
      .flatMap(({ graphPlans }) => graphPlans)
      .flatMap(({ entries }) => entries.get(entryId('get', form.type))?.binding ?? []);
    return bindings.some((binding) => nullability.isNullable(binding)) ? [operation] : [];
  });
  return unique(
    layout.wirings.flatMap(({ program }) =>
      placesToAssert(
        program,
        calls.filter(({ method }) => isPartOf(program, method.file.source)),
      ),
    ),
  );
}
