// The way back: from an expression to where its container or function is made.
import { closure, defined, memoized } from '../../common/collections.js';
import { branchesOf, type Expression } from '../../read/index.js';
import { argumentsIn, isLive, libraryCall } from '../symbols/library-methods.js';
import type { Program } from '../symbols/program.js';
import { allUsesOf } from '../usage/aliases.js';
import { originsOf } from '../usage/origins.js';
import { assignedValues } from '../usage/references.js';
import { reachOf } from './list-uses.js';

/** Where the containers or functions that an expression can give are made. Undefined unless all of them are known. */
export const creationsBehind = memoized(
  (program: Program, expression: Expression): Expression[] | undefined => {
    const isCreation = (each: Expression): boolean =>
      ['new', 'array', 'lambda', 'methodReference', 'literal'].includes(each.kind) ||
      ['copy', 'some', 'nonNull', 'mapped', 'flatMapped'].includes(libraryCall(program, each)?.result ?? '');
    const sources = (each: Expression): readonly Expression[] => (isCreation(each) ? [] : sourcesOf(program, each));
    const ends = closure([expression], sources).filter((each) => sources(each).length === 0);
    return ends.every(isCreation) ? ends.filter(({ kind }) => kind !== 'literal') : undefined;
  },
  () => undefined,
);

/** One step back. None where the sources are not all known. */
function sourcesOf(program: Program, expression: Expression): readonly Expression[] {
  const known = libraryCall(program, expression);
  if (known?.subject && isLive(known.result)) return [known.subject];
  if (known?.subject && known.result === 'element' && argumentsIn(known, 'fallback', 'fallbackSupplier').length === 0)
    return storedIn(program, known.subject) ?? [];
  if (expression.kind === 'index') return storedIn(program, expression.target) ?? [];
  if (expression.kind === 'switchValue') return branchesOf(expression);
  const variable = expression.kind === 'name' ? expression.variable : undefined;
  if (!variable || variable.kind === 'parameter') return originsOf(program, expression);
  const { source } = variable;
  const first = !source ? [] : source.role === 'value' ? [source.expression] : storedIn(program, source.expression);
  return first ? [...first, ...assignedValues(allUsesOf(program, variable))] : [];
}

/** The expressions whose values a container can hold. Undefined unless all of them are known. */
const storedIn: (program: Program, container: Expression) => Expression[] | undefined = memoized(
  (program: Program, container: Expression) => {
    const creations = creationsBehind(program, container);
    const { changes, doubt } = reachOf(
      program,
      (creations ?? []).map((use) => ({ use, depth: 0 })),
    );
    if (!creations || doubt) return undefined;
    const found = [...creations, ...changes].map((place) => {
      if (place.kind === 'array') return place.items;
      if (place.kind === 'assign') return [place.value];
      const call = libraryCall(program, place);
      const isCopy = call?.change === 'reads';
      if (
        !call ||
        (isCopy && call.result !== 'copy') ||
        argumentsIn(call, 'either', 'elementsOrNull', 'supplier').length > 0
      )
        return undefined;
      if (place.kind === 'new' && place.body) return undefined;
      const sources = [...argumentsIn(call, 'elements'), ...(isCopy && call.subject ? [call.subject] : [])];
      const parts = sources.map((source) => storedIn(program, source));
      return parts.includes(undefined) ? undefined : [...argumentsIn(call, 'element'), ...defined(parts).flat()];
    });
    return found.includes(undefined) ? undefined : defined(found).flat();
  },
  () => undefined,
);
