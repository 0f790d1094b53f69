import { defined, unique } from '../../common/collections.js';
import { finding, locate, type Finding } from '../../findings/index.js';
import {
  at,
  distinctName,
  hasModifier,
  isKotlin,
  lastSegment,
  propertyName,
  walk,
  within,
  type FileFacts,
  type SourceFile,
} from '../../read/index.js';
import { allModules, dagger2Code } from '../dagger1/dagger2-code.js';
import { declaredModules, hasDagger1Attributes, moduleOf } from '../dagger1/modules.js';
import { subtypesOf } from '../symbols/hierarchy.js';
import { objectGraphName } from '../symbols/library-types.js';
import { filesMentioning, isPartOf, unitOf, type Program } from '../symbols/program.js';
import { resolveType } from '../symbols/type-names.js';
import { packageOf, unknownType } from '../symbols/type.js';
import { involvesGraph } from '../wiring/graph-expressions.js';
import type { Wiring } from '../wiring/wiring.js';
import { mergedQualifiers } from './key-findings.js';
import { moduleFindings } from './module-findings.js';
import { unknownApiFindings } from './unknown-api.js';

/** Source that takes part in the wiring and cannot be read. */
export function sourceFindings(wiring: Wiring): Finding[] {
  return [
    ...brokenFiles(wiring),
    ...otherLanguages(wiring),
    ...unreadableModules(wiring),
    ...moduleFindings(wiring.program),
    ...unknownApiFindings(wiring),
    ...unreadableKotlin(wiring),
    ...mergedQualifiers(wiring.program),
  ];
}

/** What Kotlin leaves unsaid, where only its compiler could fill it in. */
function unreadableKotlin({ program, code }: Wiring): Finding[] {
  const providers = allModules(program).flatMap((module) => module.providers.map(({ method }) => method));
  const untyped = providers.filter(
    ({ returnType }) => returnType?.inferred && resolveType(program, returnType) === unknownType,
  );
  const files = filesMentioning(program, 'ObjectGraph').filter((file) => isKotlin({ file }));
  const aliases = files.flatMap((file) => [
    ...file.imports
      .filter(({ name, alias }) => alias && name === objectGraphName)
      .map((imported) => within(file, imported)),
    ...file.types.filter(({ aliased }) => aliased && involvesGraph(resolveType(program, aliased))).map(at),
  ]);
  const tests = files.flatMap(({ types }) => types.flatMap(({ methods }) => methods.flatMap(({ body }) => walk(body))));
  const smartCasts = tests.filter(
    (test) => test.kind === 'instanceof' && test.type && code.mentions.includes(test.type),
  );
  return [
    ...untyped.map((method) =>
      finding('unknownBinding', at(method), `the type that ${method.name}() provides comes from a library`, {
        remedy: 'Declare its return type.',
      }),
    ),
    ...aliases.map((place) =>
      finding('cannotRewrite', place, 'another name for ObjectGraph cannot stand for different components', {
        remedy: 'Write ObjectGraph itself.',
      }),
    ),
    ...smartCasts.map((test) =>
      finding('untypedReceiver', at(test), 'this test makes a value a graph without a cast', {
        remedy: 'Keep the result of `as? ObjectGraph` in a variable instead.',
      }),
    ),
  ];
}

/** The names through which a file can get at a graph or a module without saying `dagger`. */
function accessWords({ program, code, uses, sites }: Wiring): string[] {
  const types = unique(code.mentions.map(({ scope }) => scope.file)).flatMap((file) => file.types);
  const holders = types
    .flatMap((type) => [...type.fields, ...type.methods])
    .filter((member) => {
      const type = member.kind === 'field' ? member.type : member.returnType;
      return type?.name.endsWith('ObjectGraph') && !hasModifier(member, 'private');
    });
  const calls = [...uses.map(({ operation }) => operation), ...sites.map(({ call }) => call)];
  const wrappers = calls.map(({ method }) => method).filter((method) => /^inject/.test(method.name));
  const modules = allModules(program)
    .map(({ declaration }) => declaration.name)
    .filter((name) => name !== 'Module');
  return unique([...[...holders, ...wrappers].flatMap(({ name }) => defined([name, propertyName(name)])), ...modules]);
}

/** Those, and the classes that are injected, or whose subclasses can bring modules or be injected. */
export function wiringWords(wiring: Wiring): string[] {
  const listed = allModules(wiring.program).flatMap(({ injects }) => injects.map(({ type }) => lastSegment(type.name)));
  const calls = [...wiring.uses.map(({ operation }) => operation), ...wiring.sites.map(({ call }) => call)];
  const owners = calls.flatMap(({ method }) => subtypesOf(wiring.program, method.owner)).map(({ name }) => name);
  return unique([...accessWords(wiring), ...listed, ...owners]).filter(Boolean);
}

/** Only what has been read counts, and planning reads more. */
export function brokenFiles(wiring: Wiring): Finding[] {
  const { program } = wiring;
  const words = ['dagger', 'Inject', ...accessWords(wiring)];
  const isListed = (file: FileFacts): boolean =>
    wiring.graphs.some(({ injects }) => [...injects.values()].some(({ declaration }) => declaration?.file === file));
  const matters = (file: FileFacts): boolean =>
    words.some((word) => program.index.mentioning(word).includes(file.source)) || isListed(file);
  const candidates = program.index
    .parsedFiles()
    .filter((file) => file.errorAt !== undefined && isPartOf(program, file.source));
  return candidates
    .filter(matters)
    .map((file) =>
      finding(
        'syntaxError',
        locate(file.source, file.errorAt ?? 0),
        `this does not parse as ${isKotlin({ file }) ? 'Kotlin, or not in a way that can be trusted' : 'Java'}`,
      ),
    );
}

function otherLanguages(wiring: Wiring): Finding[] {
  const { program } = wiring;
  const isOther = (source: SourceFile): boolean =>
    !program.index.canRead(source) &&
    isPartOf(program, source) &&
    !dagger2Code(program).unitsApart.has(source.sourceSet.unit);
  const units = unique(allModules(program).map(({ declaration }) => unitOf(declaration)));
  const words = ['ObjectGraph', 'dagger', 'Inject', ...accessWords(wiring)];
  const sources = unique(words.flatMap((word) => program.index.mentioning(word).filter(isOther)));
  return sources.flatMap((source) => {
    const seesModules = units.some((unit) => source.sourceSet.unit.sees.has(unit));
    const pattern = [
      String.raw`\bObjectGraph\b`,
      String.raw`\bdagger\.[A-Z*]`,
      ...(seesModules
        ? ['@(\\w+:)?Inject\\b', ...words.slice(3).map((word) => `\\b${word.replaceAll('$', '\\$')}\\b`)]
        : []),
    ];
    const found = new RegExp(`^(?!\\s*(//|/?\\*))(.*?)(${pattern.join('|')})`, 'm').exec(source.text);
    const language = source.language.replace(/^./, (letter) => letter.toUpperCase());
    return found
      ? finding(
          'otherLanguage',
          locate(source, found.index + (found[2]?.length ?? 0)),
          `this ${language} file takes part in the wiring`,
        )
      : [];
  });
}

function unreadableModules({ program, graphs, code }: Wiring): Finding[] {
  const installed = unique(graphs.flatMap(({ modules }) => modules));
  const missing = installed
    .flatMap(({ includes }) => includes)
    .filter(({ type }) => !type.declaration || !moduleOf(program, type.declaration));
  const listing = allModules(program).filter(({ injects }) => injects.length > 0);
  const orphans = [...code.sites].some(({ name }) => name === 'create') ? [] : listing.slice(0, 1);
  return [
    ...missing.map(({ type, literal }) =>
      finding(
        'moduleOutsideTree',
        at(literal),
        `the included module ${type.name} is not in the tree; another processor may generate it`,
        { libraryPackage: type.declaration ? undefined : packageOf(type) },
      ),
    ),
    ...orphans.map(({ declaration }) =>
      finding(
        'noGraph',
        at(declaration),
        `${distinctName(declaration)} lists classes to inject, but nothing in the tree calls ObjectGraph.create`,
      ),
    ),
  ];
}

/** Whether the source has anything that only Dagger 1 has. */
export function hasDagger1Code(program: Program, mentionsGraph: boolean): boolean {
  return mentionsGraph || declaredModules(program).some(hasDagger1Attributes);
}
