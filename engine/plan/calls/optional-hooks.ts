// A hook may return null for "no modules of my own":
//
//     Object extra = getModule();
//     if (extra != null) graph = graph.plus(extra);
//
// That becomes `graph = createComponent(graph)`, and an implementation that returned null returns the parent.
import { only } from '../../common/collections.js';
import { usesOfVariable } from '../../infer/index.js';
import { contains, isKotlin, statementsOf, type Expression, type Statement } from '../../read/index.js';

export interface NullCheck {
  readonly hook: Expression<'call'>;
  /** Declares the variable for the hook's result. */
  readonly local: Statement;
  readonly check: Statement;
  /** The one statement under the check, which takes its place. */
  readonly assignment: Statement;
}

/** The code around a call of `plus`, if it has just that form. */
export function nullCheckAround(call: Expression<'call'>): NullCheck | undefined {
  const { parent: assign, target, method } = call;
  const assignment = assign?.parent;
  if (isKotlin(method) || assign?.kind !== 'assign' || assignment?.kind !== 'expression') return undefined;
  // The hook cannot change a local, so that may be read before the hook runs.
  const graph = target?.kind === 'name' ? target.variable : undefined;
  if (!graph || assign.target.kind !== 'name' || assign.target.variable !== graph) return undefined;

  const check = assignment.parent?.kind === 'block' ? assignment.parent.parent : assignment.parent;
  if (check?.kind !== 'if' || check.whenFalse || only(statementsOf(check.whenTrue)) !== assignment) return undefined;
  const siblings = check.parent?.kind === 'block' ? check.parent.statements : [];
  const local = siblings[siblings.indexOf(check) - 1];
  if (local?.kind !== 'local' || local.value?.kind !== 'call') return undefined;

  const argument = only(call.args);
  const isConverted = argument?.kind === 'call' && argument.name === 'toArray' && argument.args.length === 0;
  const isResult = (value: Expression | undefined): boolean =>
    value?.kind === 'name' && value.variable === local.variable;
  const { condition } = check;
  const isPlain =
    condition.kind === 'operator' &&
    condition.operator === '!=' &&
    condition.operands.some(isResult) &&
    condition.operands.some(isNull) &&
    isResult(isConverted ? argument.target : argument) &&
    usesOfVariable(local.variable).length === 2 &&
    siblings.filter(({ start }) => start === local.start).length === 1 &&
    !method.file.comments.some((comment) => contains({ start: local.start, end: check.end }, comment));
  return isPlain ? { hook: local.value, local, check, assignment } : undefined;
}

export function isNull(value: Expression | undefined): boolean {
  return value?.kind === 'literal' && value.value === null;
}
