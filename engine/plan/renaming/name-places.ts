// Where a file has a name, and what it means there.
import { defined, unique } from '../../common/collections.js';
import { calleesOf, desugar, fieldNamedBy, methodsSharingSignature, typeOf, type Program } from '../../infer/index.js';
import {
  codeWith,
  contains,
  isKotlin,
  methodsIn,
  usagesOf,
  type Expression,
  type Field,
  type FileFacts,
  type Method,
  type Range,
  type Variable,
} from '../../read/index.js';
import { placesOfWord } from '../idioms/module-code.js';

export type Named = Field | Method | Variable;

export interface Place extends Range {
  readonly file: FileFacts;
  readonly word: string;
  readonly isInComment: boolean;
}

export interface FileNames {
  readonly file: FileFacts;
  /** In code and comments. Strings are left out. */
  readonly places: readonly Place[];
  readonly declared: readonly Named[];
  /** What its code uses. */
  readonly used: readonly Named[];
  /** Whether every place in code is known to declare or use something of the tree's. */
  readonly isUnderstood: boolean;
}

/** `programs` are those that compile the file. */
export function namesIn(file: FileFacts, words: readonly string[], programs: readonly Program[]): FileNames {
  const found = words.flatMap((word) =>
    placesOfWord(file.source.text, word, isKotlin({ file })).map((range): Place => {
      const isInComment = file.comments.some((comment) => contains(comment, range));
      return { ...range, file, word, isInComment };
    }),
  );
  const code = unique(words.flatMap((word) => methodsIn(file).flatMap((method) => codeWith(method, word))));
  const variables = code.flatMap((each) =>
    each.kind === 'lambda' ? each.parameters : 'variable' in each && each.variable ? each.variable : [],
  );
  const members = file.types.flatMap(({ fields, methods }) => [...fields, ...methods]);
  const declared = unique<Named>([...members, ...methodsIn(file).flatMap(({ parameters }) => parameters), ...variables])
    .filter(({ name }) => words.includes(name))
    .filter((each) => each.kind !== 'initializer');
  // Only Kotlin's templates have code in a string.
  const strings = code.filter(
    (each) =>
      each.kind === 'literal' && !(isKotlin({ file }) && file.source.text.slice(each.start, each.end).includes('$')),
  );
  const places = found.filter((place) => !strings.some((string) => contains(string, place)));
  for (const program of programs.slice(0, 1))
    for (const use of words.flatMap((word) => [...usagesOf(file, word)])) desugar(program, use);
  const uses = unique(words.flatMap((word) => usagesOf(file, word)));
  const meanings = places
    .filter((place) => !place.isInComment && !declared.some(({ nameRange }) => nameRange.start === place.start))
    .map((place) => {
      const written = uses.filter((use) => isWrittenAt(use, place));
      const meant = programs.map((program) => written.flatMap((use) => meaningOf(program, use)));
      return meant.every(({ length }) => length > 0) ? meant.flat() : [];
    });
  return {
    file,
    places,
    declared,
    used: unique(meanings.flat()),
    isUnderstood: meanings.every(({ length }) => length > 0),
  };
}

function isWrittenAt(use: Expression, place: Place): boolean {
  if (!('nameRange' in use)) return use.end === place.end && use.start <= place.start;
  // The range of a Kotlin property starts at the dot, and that of its setter takes in the value.
  const { start, end } = use.nameRange;
  return place.end <= end && place.file.source.text.indexOf(place.word, start) === place.start;
}

function meaningOf(program: Program, use: Expression): Named[] {
  switch (use.kind) {
    case 'name':
    case 'member':
      return defined<Named>([(use.kind === 'name' ? use.variable : undefined) ?? fieldNamedBy(program, use)]);
    case 'call':
      return [...calleesOf(program, use)];
    case 'methodReference': {
      const owner = use.target ? typeOf(program, use.target)?.declaration : use.method.owner;
      // Any other reference to a Kotlin property gives its name away.
      if (use.method.file.source.text.startsWith('.isInitialized', use.end))
        return owner?.fields.filter(({ name }) => name === use.name) ?? [];
      const own = owner?.methods.filter(({ name }) => name === use.name) ?? [];
      return own.flatMap((method) => methodsSharingSignature(program, method));
    }
    default:
      return [];
  }
}
