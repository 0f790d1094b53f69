// Giving a variable or method another type or name compiles only together with the edits to the code that uses it.
import type { Change } from '../../engine/common/change.js';
import { defined, entryOf, groupBy, unique } from '../../engine/common/collections.js';
import {
  calleesOf,
  callersOf,
  isPartOf,
  overriddenBy,
  usesOfField,
  usesOfVariable,
  type Analysis,
  type Program,
} from '../../engine/infer/index.js';
import {
  ancestorsOf,
  contains,
  methodsIn,
  returnedValues,
  walk,
  type Code,
  type Field,
  type FileFacts,
  type Method,
  type Range,
  type Variable,
} from '../../engine/read/index.js';

interface OwnedEdit extends Range {
  readonly change: Change;
}

type Typed = Field | Method | Variable;

/** Sets of changes that meet in one expression, or in a method and one that it overrides. */
export function retypedTogether(changes: readonly Change[], analysis: Analysis): Change[][] {
  const files = editedFiles(changes, analysis);
  const byFile = new Map(files.map(({ file, edits }) => [file, edits]));
  const editsIn = (file: FileFacts): OwnedEdit[] => byFile.get(file) ?? [];
  const retyping = (declaration: Typed): OwnedEdit[] =>
    editsIn(declaration.file).filter((edit) => retypes(edit, declaration));

  const meetings = new Map<Code | Typed, OwnedEdit[]>();
  for (const declaration of files.flatMap(({ file, edits }) => declarationsNear(file, edits))) {
    const own = retyping(declaration);
    if (own.length === 0) continue;
    const programs = analysis.wirings
      .map(({ program }) => program)
      .filter((each) => isPartOf(each, declaration.file.source));
    meetings.set(declaration, programs.flatMap((program) => withOverridden(program, declaration)).flatMap(retyping));
    for (const place of unique(programs.flatMap((program) => placesTyped(program, declaration))))
      entryOf(meetings, place, () => editsIn(place.method.file).filter((edit) => overlap(edit, place))).push(...own);
  }
  return [...meetings.values()].map((edits) => unique(edits.map(({ change }) => change)));
}

/** The Java and Kotlin files that these changes edit. */
export function editedFiles(
  changes: readonly Change[],
  { project, index }: Analysis,
): { file: FileFacts; edits: OwnedEdit[] }[] {
  const byPath = groupBy(
    changes.flatMap((change) => change.edits.map((edit) => ({ ...edit, change }))),
    ({ path }) => path,
  );
  return project.sources.flatMap((source) => {
    const edits = byPath.get(source.path);
    return edits && index.canRead(source) ? { file: index.facts(source), edits } : [];
  });
}

function declarationsNear(file: FileFacts, edits: readonly Range[]): Typed[] {
  const methods = methodsIn(file).filter((method) => edits.some((edit) => contains(method, edit)));
  return [
    ...file.types.flatMap(({ fields }) => fields),
    ...methods.filter(({ kind }) => kind === 'method'),
    ...methods.flatMap(({ parameters }) => parameters),
    ...methods
      .flatMap(({ body }) => walk(body))
      .flatMap((code) => ('variable' in code && code.kind !== 'name' && code.variable) || []),
  ];
}

function retypes(edit: Range, declaration: Typed): boolean {
  const type = 'parameters' in declaration ? declaration.returnType : declaration.type;
  // Where Kotlin infers a type, the reference is empty, and an edit inserts the type there.
  if (type?.inferred && edit.start === type.start && edit.end === type.end) return true;
  return defined([type, declaration.nameRange]).some((part) => overlap(edit, part));
}

/** The declaration, and the same part of the methods that its method overrides. */
function withOverridden(program: Program, declaration: Typed): Typed[] {
  if ('parameters' in declaration) return overriddenBy(program, declaration);
  if (declaration.kind !== 'parameter') return [declaration];
  const place = declaration.method.parameters.indexOf(declaration);
  return defined(overriddenBy(program, declaration.method).map(({ parameters }) => parameters[place]));
}

/** The whole expressions whose types have to agree with this declaration's. */
function placesTyped(program: Program, declaration: Typed): Code[] {
  const calls = (method: Method): Code[] =>
    callersOf(program, method)
      .calls.filter((call) => calleesOf(program, call).includes(method))
      .map(wholeExpression);
  if (declaration.kind === 'field')
    return defined([declaration.initializer, ...usesOfField(program, declaration).map(wholeExpression)]);
  if ('parameters' in declaration) return [...returnedValues(declaration.body), ...calls(declaration)];
  const given =
    declaration.kind === 'parameter'
      ? calls(declaration.method)
      : walk(declaration.method.body).flatMap(
          (code) => (code.kind === 'local' && code.variable === declaration && code.value) || [],
        );
  return [...given, ...usesOfVariable(declaration).map(wholeExpression)];
}

const statementsWithValue = ['expression', 'local', 'return', 'yield', 'throw', 'if', 'loop', 'forEach', 'switch'];

function wholeExpression(part: Code): Code {
  const around = [part, ...ancestorsOf(part)];
  return around.find(({ parent }) => !parent || statementsWithValue.includes(parent.kind)) ?? part;
}

function overlap(a: Range, b: Range): boolean {
  return a.start < b.end && b.start < a.end;
}
