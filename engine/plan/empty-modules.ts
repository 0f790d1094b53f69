import { moduleName, unitOf, type Listed, type Module, type Type } from '../infer/index.js';
import { contains, hasModifier, walk, type FileFacts, type Range } from '../read/index.js';
import { reviseInjectors } from './android/contributed-injectors.js';
import { placesOfWord } from './idioms/module-code.js';
import { argumentsFor, buildsAt, isRewrittenAway, stopPassing, whyInstanceStays } from './idioms/module-creations.js';
import { subjectOf, type Draft } from './idioms/plan-draft.js';

/** Modules that bind nothing go, and then those that only included them. */
export function planEmptyModules(draft: Draft, modules: readonly Module[]): void {
  const left = new Set(modules);
  for (let module; (module = [...left].find((each) => isEmpty(draft, each)));) {
    const { declaration } = module;
    const subject = subjectOf(declaration);
    left.delete(module);
    if (draft.isDeclined('empty-modules', subject)) continue;
    const obstacle = whyNamed(draft, module) ?? whyInstanceStays(draft, module);
    if (obstacle) draft.note('keptEmptyModule', declaration, `${declaration.name} is empty, but ${obstacle}`);
    else remove(draft, module, subject);
  }
  const { emptyModules } = draft.idioms;
  emptyModules.forEach((planned, i) => {
    const includers = draft.plan.modules
      .filter((each) => includes(each, planned.module))
      .map((module) => ({ module, kept: stillIncluded(draft, module) }));
    emptyModules[i] = { ...planned, includers };
  });
}

function includes(module: Module, other: Module): boolean {
  return module.includes.some(({ type }) => type.name === moduleName(other));
}

function stillIncluded({ removed }: Draft, module: Module): Listed[] {
  return module.includes.filter(({ type }) => !type.declaration || !removed.has(type.declaration));
}

/** Whether the module can be taken out of another's `includes`. */
function canBeLeftOut(draft: Draft, includer: Module, { declaration }: Module): boolean {
  const { annotation, declaration: own } = includer;
  // Variants can have different modules of one name.
  const namesakes = draft.plain.plan.modules.filter((each) => moduleName(each) === declaration.qualifiedName);
  // A nested interface for abstract methods is added behind the other entries.
  const getsNested = [...draft.plan.binds, ...draft.idioms.emptySets.flatMap(({ placement }) => placement ?? [])].some(
    ({ module, nestedName }) => module.declaration === own && nestedName,
  );
  return (
    namesakes.length === 1 &&
    !own.file.comments.some((comment) => contains(annotation, comment)) &&
    (!getsNested || stillIncluded(draft, includer).some(({ type }) => type.declaration !== declaration))
  );
}

function isEmpty(draft: Draft, module: Module): boolean {
  const { removed, plan } = draft;
  const { declaration } = module;
  const { fields, methods, nested, supertypes, annotations } = declaration;
  return (
    [...fields, ...methods].every((member) => removed.has(member)) &&
    nested.length + supertypes.length + stillIncluded(draft, module).length === 0 &&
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
  const isSelectedBy = [...draft.plan.factories, ...members.filter((each) => each.kind === 'chooser')]
    .flatMap(({ branches }) => branches)
    .some(({ modules }) => modules.some(({ name }) => name === moduleName(module)));
  if (isSelectedBy) return 'a component is picked by it';
  for (const source of index.mentioning(declaration.name)) {
    const file = index.facts(source);
    const places = placesOfWord(source.text, declaration.name);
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
  const entries = draft.plain.plan.modules
    .filter((each) => each.declaration.file === file && includes(each, module) && canBeLeftOut(draft, each, module))
    .flatMap((each) => each.includes.map(({ literal }) => literal));
  const inSites = file.types
    .flatMap(({ methods }) => methods.flatMap(({ body }) => walk(body)))
    .filter((code) => code.kind === 'new' || code.kind === 'classLiteral')
    .filter((code) => isRewrittenAway(draft, code, passed))
    .map(({ type }) => type);
  return [...(file === module.declaration.file ? [module.declaration] : []), ...elements, ...entries, ...inSites];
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
  draft.idioms.emptyModules.push({ subject, module, isWholeFile, includers: [] });
}
