import { moduleName, type Module } from '../dagger1/modules.js';
import { walk } from '../facts/code.js';
import { contains, hasModifier, type FileFacts, type Range } from '../facts/declarations.js';
import { unitOf } from '../symbols/program.js';
import type { Type } from '../symbols/type.js';
import { reviseInjectors } from './android/injectors.js';
import { subjectOf, type Draft } from './draft.js';
import { argumentsFor, buildsAt, isRewrittenAway, stopPassing, whyInstanceStays } from './module-instances.js';

/** Modules that bind nothing and include nothing go. */
export function planEmptyModules(draft: Draft, modules: readonly Module[]): void {
  for (const module of modules.filter((each) => isEmpty(draft, each))) {
    const { declaration } = module;
    const subject = subjectOf(declaration);
    if (draft.isDeclined('empty-modules', subject)) continue;
    const obstacle = whyNamed(draft, module) ?? whyInstanceStays(draft, module);
    if (obstacle) draft.note('keptEmptyModule', declaration, `${declaration.name} is empty, but ${obstacle}`);
    else remove(draft, module, subject);
  }
}

function isEmpty({ removed, plan }: Draft, { declaration, includes }: Module): boolean {
  const { fields, methods, nested, supertypes, annotations } = declaration;
  return (
    [...fields, ...methods].every((member) => removed.has(member)) &&
    nested.length + supertypes.length + includes.length === 0 &&
    annotations.length === 1 &&
    !hasModifier(declaration, 'abstract') &&
    !plan.splits.some(({ host }) => host === declaration) &&
    !plan.factories.some(({ module }) => module === declaration)
  );
}

function whyNamed(draft: Draft, module: Module): string | undefined {
  const { declaration } = module;
  const { index } = draft.analysis;
  if (unitOf(declaration).isLibrary) return "a library's users may name it";
  const members = draft.plan.declarations.flatMap((copy) => copy.declaration.members);
  const isSelectedBy = [...draft.plan.factories, ...members.filter((each) => each.kind === 'selector')]
    .flatMap(({ branches }) => branches)
    .some(({ modules }) => modules.some(({ name }) => name === moduleName(module)));
  if (isSelectedBy) return 'a component is picked by it';
  const word = new RegExp(`(?<![\\w$])${declaration.name.replaceAll('$', '\\$')}(?![\\w$])`, 'g');
  for (const source of index.mentioning(declaration.name)) {
    const file = index.facts(source);
    const places = [...source.text.matchAll(word)].map(({ index: start }) => ({ start, end: start + 1 }));
    const inCode = places.filter((place) => !file.imports.some((each) => contains(each, place)));
    const dropped = droppedIn(draft, module, file);
    // An import goes only with the last use of its name.
    if (
      (places.length > 0 && inCode.length === 0) ||
      inCode.some((place) => !dropped.some((each) => contains(each, place)))
    )
      return `${source.path} names it`;
  }
  return undefined;
}

/** The places in a file that may name the module, because they go anyway. */
function droppedIn(draft: Draft, module: Module, file: FileFacts): Range[] {
  const passed = argumentsFor(draft.plan.sites.flatMap(buildsAt), module);
  const elements = draft.plain.plan.modules
    .filter(({ declaration }) => declaration.file === file)
    .flatMap(({ annotation }) => annotation.elements.filter(({ name }) => name !== 'includes'));
  const inSites = file.types
    .flatMap(({ methods }) => methods.flatMap(({ body }) => walk(body)))
    .filter((code) => code.kind === 'new' || code.kind === 'classLiteral')
    .filter((code) => isRewrittenAway(draft, code, passed))
    .map(({ type }) => type);
  return [...(file === module.declaration.file ? [module.declaration] : []), ...elements, ...inSites];
}

function remove(draft: Draft, module: Module, subject: string): void {
  const { declaration } = module;
  const isOther = ({ name }: Type): boolean => name !== moduleName(module);
  stopPassing(draft, module);
  draft.reviseDeclarations((each) => ({ ...each, modules: each.modules.filter(isOther) }));
  reviseInjectors(draft, (each) => ({ ...each, modules: each.modules.filter(isOther) }));
  draft.revise({ modules: draft.plan.modules.filter((each) => each !== module) });
  draft.removed.add(declaration);
  const isWholeFile = declaration.file.types.every((type) => contains(declaration, type) || draft.removed.has(type));
  draft.idioms.emptyModules.push({ subject, module, isWholeFile });
}
