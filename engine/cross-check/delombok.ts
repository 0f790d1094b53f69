// No processor of the project runs, so javac gets the members that Lombok would write as text. Only their heads
// matter. They go at the end of their class and have no line break, so that lines keep their numbers.
import {
  EncodedFile,
  importedName,
  isCopiedByLombok,
  lastSegment,
  SourceIndex,
  type Annotation,
  type Declaration,
  type Method,
  type TypeReference,
} from '../read/index.js';
import type { Insertion } from './job.js';
import type { Source } from './trees.js';

/** In the order of the text. */
export function lombokMembers({ path, text, language, sourceSet }: Source): Insertion[] {
  if (!text.includes('lombok')) return [];
  const source = Object.assign(new EncodedFile(path, Buffer.from(text)), { language, sourceSet });
  const { types } = new SourceIndex([source], true).facts(source);
  return types
    .flatMap(({ methods }) => methods.filter(({ isImplied }) => isImplied))
    .map((method) => ({
      at: method.owner.bodyRange.end - 1,
      // The semicolon ends the constants of an enum, and means nothing elsewhere.
      text: `; ${headOf(method)} { throw null; }`.replace(/[\r\n]/g, ' '),
      origin: method.nameRange.start,
    }))
    .sort((one, other) => one.at - other.at);
}

function headOf(method: Method): string {
  const { name, owner, annotations, modifiers, parameters, returnType } = method;
  const written = (annotation: Annotation): string => method.file.source.text.slice(annotation.start, annotation.end);
  const words = modifiers
    .map(({ word }) => word)
    .filter((word) => word === 'static' || (owner.kind !== 'enum' && /^(public|protected|private)$/.test(word)));
  const declared = parameters.map((parameter) => {
    const copied = parameter.annotations.filter((annotation) => isCopied(annotation, parameter));
    return [...copied.map(written), typeText(parameter.type), parameter.name].join(' ');
  });
  const result = method.kind === 'constructor' ? '' : isPlainSetter(method) ? 'void' : typeText(returnType);
  return [...annotations.map(written), ...words, result, `${name}(${declared.join(', ')})`].join(' ');
}

/** Any annotation may be a qualifier, which lombok.config is taken to copy. Dagger reads no other but `Nullable`. */
function isCopied({ type: { name } }: Annotation, { file }: Declaration): boolean {
  if (lastSegment(name) !== 'Nullable') return lastSegment(name) !== 'Inject';
  return isCopiedByLombok(file.imports.find((each) => importedName(each) === name)?.name ?? name);
}

/** The reader gives each setter the result of one that chains. */
function isPlainSetter({ owner, parameters, body, file }: Method): boolean {
  const field = owner.fields.find(({ name }) => name === parameters[0]?.name);
  if (!field || body?.kind !== 'expression') return false;
  const options = [...field.annotations, ...owner.annotations].find(({ type }) => /\bAccessors$/.test(type.name));
  return !options || !/(chain|fluent)\s*=\s*true/.test(file.source.text.slice(options.start, options.end));
}

function typeText(type: TypeReference | undefined): string {
  if (!type) return 'void';
  const { name, args, variance, dimensions } = type;
  if (name === '?') return variance ? `? ${variance} ${typeText(args[0])}` : '?';
  return `${name}${args.length > 0 ? `<${args.map(typeText).join(', ')}>` : ''}${'[]'.repeat(dimensions)}`;
}
