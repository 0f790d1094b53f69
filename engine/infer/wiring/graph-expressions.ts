import { defined, memoized, unique } from '../../common/collections.js';
import {
  codeWith,
  enclosingLambda,
  hasModifier,
  isKotlin,
  lastSegment,
  methodsIn,
  switchAround,
  typeReferencesWith,
  usagesOf,
  walk,
  type Expression,
  type FileFacts,
  type Method,
  type TypeDeclaration,
  type TypeReference,
  type Variable,
} from '../../read/index.js';
import { typeOf, variableType } from '../symbols/expression-types.js';
import { asCall, makesGraphs } from '../symbols/graph-references.js';
import { lineage, upperBound } from '../symbols/hierarchy.js';
import { desugar } from '../symbols/kotlin-sugar.js';
import { elementMethods } from '../symbols/library-facts.js';
import { objectGraphName } from '../symbols/library-types.js';
import { filesMentioning, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { typesIn, type Type } from '../symbols/type.js';
import { allUsesOf } from '../usage/aliases.js';
import { callersOf, functionsImplementing, usesOfField, usesOfVariable, wordsLeadingTo } from '../usage/references.js';

/** Every place where the source names `ObjectGraph` as a type. */
export function graphMentions(program: Program): TypeReference[] {
  return filesMentioning(program, 'ObjectGraph')
    .flatMap((file) => typeReferencesWith(file, 'ObjectGraph'))
    .filter(
      (reference) =>
        lastSegment(reference.name) === 'ObjectGraph' && resolveType(program, reference).name === objectGraphName,
    );
}

export function involvesGraph(type: Type | undefined): boolean {
  return type !== undefined && typesIn(type).some(({ name }) => name === objectGraphName);
}

/**
 * Every expression that is a graph or holds one, as a `List<ObjectGraph>` does. It starts from the declarations that
 * name the type, so a file is parsed only if it uses one of them.
 */
export function graphExpressions(program: Program): Expression[] {
  return expressionsByProgram(program, undefined);
}

/** Kotlin: the declarations that take their type from an expression. */
const inferredTypes = memoized<FileFacts, undefined, Map<Expression, TypeReference>>((file) => {
  const members = isKotlin({ file }) ? file.types.flatMap((type) => [...type.fields, ...type.methods]) : [];
  const locals = members
    .flatMap((member) => (member.kind === 'field' ? [] : walk(member.body)))
    .flatMap((code) => (code.kind === 'local' ? code.variable : []));
  const types = [...members, ...locals].map((each) => ('returnType' in each ? each.returnType : each.type));
  return new Map(types.flatMap((type) => (type?.inferred ? [[type.inferred.from, type]] : [])));
});

export function typeInferredFrom(expression: Expression): TypeReference | undefined {
  return inferredTypes(expression.method.file, undefined).get(expression);
}

function usesOfInferred(program: Program, { declaration }: NonNullable<TypeReference['inferred']>): Expression[] {
  if (declaration.kind === 'local' || declaration.kind === 'parameter') return usesOfVariable(declaration);
  if (declaration.kind !== 'field') return [...callersOf(program, declaration as Method).calls];
  const getters = declaration.owner.methods.filter(({ returnType }) => returnType === declaration.type);
  return [...usesOfField(program, declaration), ...getters.flatMap((getter) => callersOf(program, getter).calls)];
}

const expressionsByProgram = memoized<Program, undefined, Expression[]>((program) => {
  const found = new Set<Expression>();
  const consider = (expression: Expression): void => {
    if (involvesGraph(typeOf(program, expression))) found.add(expression);
  };
  const considerUses = (variable: Variable): void => {
    if (!involvesGraph(variableType(program, variable))) return;
    allUsesOf(program, variable).forEach(consider);
  };
  for (const file of filesMentioning(program, 'ObjectGraph'))
    startingPoints(program, file, considerUses).forEach(consider);
  for (const expression of found) {
    const inferred = typeInferredFrom(expression)?.inferred;
    if (inferred) usesOfInferred(program, inferred).forEach(consider);
    // An operator on a graph is a call, which changes the parent.
    if ((expression.parent && 'operator' in expression.parent) || expression.parent?.kind === 'index')
      desugar(program, expression.parent);
    if (makesGraphs(program, expression.parent)) defined([asCall(program, expression.parent)]).forEach(consider);
    const { parent } = expression;
    if (!parent) continue;
    // A library's method can give back what a lambda returns.
    const taker = parent.kind === 'return' ? enclosingLambda(parent)?.parent : undefined;
    if (taker?.kind === 'call') consider(taker);
    if (parent.kind === 'assign' && parent.target === expression) consider(parent.value);
    if (parent.kind === 'local' || parent.kind === 'forEach') considerUses(parent.variable);
    else if (parent.kind === 'yield') defined([switchAround(expression)]).forEach(consider);
    else if (['call', 'member', 'index', 'conditional', 'assign', 'cast'].includes(parent.kind))
      consider(parent as Expression);
    if (parent.kind === 'call' || parent.kind === 'new') lambdaParameters(parent).forEach(considerUses);
  }
  return [...found];
});

function lambdaParameters(holder: Expression): Variable[] {
  const parts = 'args' in holder ? holder.args : [holder];
  return parts.flatMap((part) => (part.kind === 'lambda' ? part.parameters : []));
}

/** The names of the file's type parameters that are bounded by `ObjectGraph`. */
function graphVariablesIn(program: Program, file: FileFacts): string[] {
  return file.types
    .flatMap((type) => [type, ...type.methods])
    .flatMap(({ typeParameters }) => typeParameters)
    .filter(({ bounds: [bound] }) => bound && upperBound(program, resolveType(program, bound)).name === objectGraphName)
    .map(({ name }) => name);
}

function startingPoints(program: Program, file: FileFacts, considerUses: (variable: Variable) => void): Expression[] {
  const graphVariables = graphVariablesIn(program, file);
  const namesGraph = ({ name }: TypeReference): boolean =>
    lastSegment(name) === 'ObjectGraph' || graphVariables.includes(name);
  const written = (reference: TypeReference | undefined): boolean =>
    !!reference && (namesGraph(reference) || reference.args.some(written));
  // In Java these are found from the class literal or the graph that they are given.
  const mocks = isKotlin({ file }) ? ['mock', 'spy'].flatMap((name) => usagesOf(file, name)) : [];
  for (const use of [...usagesOf(file, 'create')]) if (makesGraphs(program, use)) asCall(program, use);
  const points = usagesOf(file, 'create').filter(
    (use) => use.kind === 'call' && (!use.target || ('name' in use.target && use.target.name === 'ObjectGraph')),
  );
  for (const type of file.types) {
    for (const field of type.fields) if (written(field.type)) points.push(...usesOfField(program, field));
    for (const method of type.methods) {
      if (written(method.returnType)) {
        const { calls, references } = callersOf(program, method);
        points.push(...calls, ...references.flatMap(({ parent }) => (parent?.kind === 'call' ? parent : [])));
      }
      for (const parameter of method.parameters) if (written(parameter.type)) considerUses(parameter);
      for (const code of ['ObjectGraph', ...graphVariables].flatMap((word) => codeWith(method, word))) {
        if ('variable' in code && code.variable && code.kind !== 'name' && written(code.variable.type))
          considerUses(code.variable);
        if (code.kind === 'call' && code.typeArguments?.some(written)) points.push(code);
        if (code.kind === 'lambda') code.parameters.filter(({ type }) => written(type)).forEach(considerUses);
        if (
          (code.kind === 'cast' || code.kind === 'new' || code.kind === 'array' || code.kind === 'classLiteral') &&
          written(code.type)
        )
          points.push(code);
      }
      // A lambda for a parameter, or for this very method, can take a graph without naming its type.
      if (method.parameters.some(({ type }) => written(type))) {
        lambdasFor(program, method).flatMap(lambdaParameters).forEach(considerUses);
      }
    }
    if (type.supertypes.some(written)) points.push(...inheritedUses(program, type));
  }
  for (const lambda of methodsIn(file).flatMap((method) => codeWith(method, '->'))) {
    if (lambda.kind === 'lambda' && lambda.parent?.kind !== 'call') lambda.parameters.forEach(considerUses);
  }
  return [...points, ...mocks];
}

function lambdasFor(program: Program, method: Method): Expression[] {
  const takesFunction = method.parameters.some(({ type }) => type && type.args.length > 0);
  return [...functionsImplementing(program, method), ...(takesFunction ? callersOf(program, method).calls : [])];
}

/** Uses of what a class inherits from `Holder<ObjectGraph>`. */
function inheritedUses(program: Program, type: TypeDeclaration): Expression[] {
  const members = lineage(program, type).flatMap((next) => [...next.fields, ...next.methods]);
  const names = unique([
    ...members.filter((member) => !hasModifier(member, 'private')).map(({ name }) => name),
    ...elementMethods,
  ]);
  const files = unique([
    type.file,
    ...wordsLeadingTo(program, type.name ? [type.name] : []).flatMap((word) => filesMentioning(program, word)),
  ]);
  return files.flatMap((file) => names.flatMap((name) => usagesOf(file, name)));
}
