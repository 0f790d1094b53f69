import { unique } from '../collections.js';
import type { FileFacts } from '../facts/declarations.js';
import { finding, locate, type Finding } from '../findings/finding.js';
import { at } from '../findings/places.js';
import type { SourceFile } from '../project/model.js';
import { isPartOf, isReadable, unitOf, type Program } from '../symbols/program.js';
import { allModules, moduleOf } from './modules.js';
import type { Wiring } from './wiring.js';

/** Source that takes part in the wiring and cannot be read. */
export function sourceFindings(wiring: Wiring): Finding[] {
  return [...brokenFiles(wiring), ...otherLanguages(wiring), ...unreadableModules(wiring)];
}

/** The names through which a file can get at a graph or a module without saying `dagger`. */
function wiringWords({ program, code, uses }: Wiring): string[] {
  const types = unique(code.mentions.map(({ scope }) => scope.file)).flatMap((file) => file.types);
  const members = types.flatMap((type) => [...type.fields, ...type.methods]);
  const holders = members.filter((member) => {
    const type = member.kind === 'field' ? member.type : member.returnType;
    return type?.name.endsWith('ObjectGraph') && !member.modifiers.some(({ word }) => word === 'private');
  });
  const wrappers = uses.map(({ operation }) => operation.method).filter((method) => /^inject/.test(method.name));
  const modules = allModules(program)
    .map(({ declaration }) => declaration.name)
    .filter((name) => name !== 'Module');
  return unique([...holders, ...wrappers].map(({ name }) => name).concat(modules));
}

function brokenFiles(wiring: Wiring): Finding[] {
  const { program } = wiring;
  const words = ['dagger', 'Inject', ...wiringWords(wiring)];
  const listed = new Set(
    wiring.graphs.flatMap(({ injects }) => [...injects.values()].map(({ declaration }) => declaration?.file)),
  );
  const matters = (file: FileFacts): boolean =>
    listed.has(file) || words.some((word) => program.index.mentioning(word).includes(file.source));
  const candidates = program.index
    .parsedFiles()
    .filter((file) => file.errorAt !== undefined && isPartOf(program, file.source));
  return candidates
    .filter(matters)
    .map((file) => finding('syntaxError', locate(file.source, file.errorAt ?? 0), 'this does not parse as Java'));
}

function otherLanguages(wiring: Wiring): Finding[] {
  const { program } = wiring;
  const isOther = (source: SourceFile): boolean => !isReadable(source) && isPartOf(program, source);
  const units = unique(allModules(program).map(({ declaration }) => unitOf(declaration)));
  const words = ['ObjectGraph', 'dagger', 'Inject', ...wiringWords(wiring)];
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
      ),
    ),
    ...orphans.map(({ declaration }) =>
      finding(
        'noGraph',
        at(declaration),
        `${declaration.name} lists classes to inject, but nothing in the tree calls ObjectGraph.create`,
      ),
    ),
  ];
}

/** Whether the source has anything that only Dagger 1 has. */
export function hasDagger1Code(program: Program, mentionsGraph: boolean): boolean {
  const isOld = ({ name }: { name: string }): boolean => !['includes', 'subcomponents'].includes(name);
  return (
    mentionsGraph ||
    allModules(program).some(({ annotation, providers }) =>
      [annotation, ...providers.map((p) => p.annotation)].some(({ elements }) => elements.some(isOld)),
    )
  );
}
