import { groupBy, idOf } from '../common/collections.js';
import { declaredType, graphId, moduleName, unitOf, type Listed, type Module, type Type } from '../infer/index.js';
import { contains, hasModifier, walk, type Declaration, type FileFacts, type Range } from '../read/index.js';
import { reviseInjectors } from './android/contributed-injectors.js';
import { splitType, type Split } from './bindings/split-overrides.js';
import { placesOfWord } from './idioms/module-code.js';
import { argumentsFor, buildsAt, isRewrittenAway, stopPassing, whyInstanceStays } from './idioms/module-creations.js';
import { subjectOf, type Draft } from './idioms/plan-draft.js';
import type { GraphPlan } from './model/graph-plans.js';

/**
 * Modules that bind nothing go, and then those that only included them. A module whose providers would all move to a
 * nested one keeps them, and takes the place of that one in the components.
 */
export function planEmptyModules(draft: Draft): void {
  const splits = groupBy(draft.plan.splits, ({ host }) => host);
  const emptied = draft.idioms.injections.flatMap(({ handovers }) => handovers.map(({ module }) => module.declaration));
  const left = new Set(
    draft.plan.modules.filter((module) => hasNoMembers(draft, module, splits.get(module.declaration) ?? [])),
  );
  const isAskedFor = ({ declaration }: Module): boolean => draft.options.idioms || emptied.includes(declaration);
  for (const module of tellingModules(draft, left)) if (!isAskedFor(module)) left.delete(module);
  for (let module; (module = [...left].find((each) => stillIncluded(draft, each).length === 0));) {
    const { declaration } = module;
    const [split] = splits.get(declaration) ?? [];
    left.delete(module);
    if (draft.isDeclined('empty-modules', subjectOf(declaration)) || !draft.mayRevise(module)) continue;
    const obstacle = whyNamed(draft, module) ?? whyInstanceStays(draft, module);
    if (!obstacle) remove(draft, module, split);
    else if (!split && isAskedFor(module))
      draft.note('keptEmptyModule', declaration, `${declaration.name} is empty, but ${obstacle}`);
  }
  const { emptyModules } = draft.idioms;
  emptyModules.forEach((planned, i) => {
    const includers = draft.plan.modules
      .filter((each) => includes(each, planned.module))
      .map((module) => ({ module, kept: stillIncluded(draft, module) }));
    emptyModules[i] = { ...planned, includers };
  });
}

/**
 * The empty modules that are all that tells two sibling components apart, as no entry of theirs does. Without them,
 * neither a reader nor the cross-check could say which graph each stands for.
 */
function tellingModules({ decisions, plan }: Draft, candidates: ReadonlySet<Module>): Module[] {
  const empty = [...candidates].filter(({ providers }) => providers.length === 0);
  if (empty.length === 0) return [];
  const emptyNames = new Set(empty.map(moduleName));
  const listings = groupBy(
    plan.modules.flatMap(({ injects }) => injects),
    ({ type }) => type.name,
  );
  const isMarked = ({ entries }: GraphPlan, { injects }: Module): boolean =>
    [...entries.values()].some(
      ({ type }) => listings.get(type.name)?.length === 1 && injects.some((each) => each.type.name === type.name),
    );
  const remainder = ({ graph: { program, parent, modules } }: GraphPlan): string =>
    `${idOf(program)} ${graphId(
      parent,
      modules.filter((module) => !emptyNames.has(moduleName(module))),
    )}`;
  const telling = new Set<string>();
  for (const alike of groupBy(decisions.layout.graphPlans, remainder).values()) {
    const installed = alike.flatMap((graphPlan) => graphPlan.graph.modules.map((module) => ({ graphPlan, module })));
    for (const [name, uses] of groupBy(installed, ({ module }) => moduleName(module)))
      if (uses.length < alike.length && !uses.every(({ graphPlan, module }) => isMarked(graphPlan, module)))
        telling.add(name);
  }
  return empty.filter((module) => telling.has(moduleName(module)));
}

function includes(module: Module, other: Module): boolean {
  return module.includes.some(({ type }) => type.name === moduleName(other));
}

function stillIncluded({ idioms }: Draft, module: Module): Listed[] {
  return module.includes.filter(
    ({ type }) => !idioms.emptyModules.some((each) => each.module.declaration === type.declaration),
  );
}

/** Whether the module can be taken out of another's `includes`. */
function canBeLeftOut(draft: Draft, includer: Module, { declaration }: Module): boolean {
  const { annotation, declaration: own } = includer;
  const list = annotation.elements.find(({ name }) => name === 'includes');
  // Variants can have different modules of one name.
  const namesakes = draft.plain.plan.modules.filter((each) => moduleName(each) === declaration.qualifiedName);
  // A nested interface for abstract methods is added behind the other entries.
  const getsNested = [...draft.plan.binds, ...draft.idioms.emptySets.flatMap(({ placement }) => placement ?? [])].some(
    ({ module, nestedName }) => module.declaration === own && nestedName,
  );
  return (
    namesakes.length === 1 &&
    !own.file.comments.some(
      (comment) => list && contains(list, comment) && comment.end - comment.start > '//'.length,
    ) &&
    (!getsNested || stillIncluded(draft, includer).some(({ type }) => type.declaration !== declaration))
  );
}

function hasNoMembers({ removed, plan }: Draft, { declaration }: Module, splits: readonly Split[]): boolean {
  const { fields, methods, nested, supertypes, annotations } = declaration;
  const [split, another] = splits;
  const moves = (member: Declaration): boolean => split?.moved?.some((method) => method === member) ?? false;
  return (
    [...fields, ...methods].every((member) => (split ? moves(member) : removed.has(member))) &&
    !another &&
    (!split || split.moved !== undefined) &&
    nested.length + supertypes.length === 0 &&
    annotations.length === 1 &&
    !hasModifier(declaration, 'abstract') &&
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

function remove(draft: Draft, module: Module, split: Split | undefined): void {
  const { declaration } = module;
  const revised = (types: readonly Type[]): Type[] =>
    types
      .filter(({ name }) => name !== moduleName(module))
      .map((type) => (split && type.name === splitType(split).name ? declaredType(declaration) : type));
  stopPassing(draft, module);
  draft.reviseDeclarations((each) => ({ ...each, modules: revised(each.modules) }));
  reviseInjectors(draft, (each) => ({ ...each, modules: revised(each.modules) }));
  const isWholeFile =
    !split && declaration.file.types.every((type) => contains(declaration, type) || draft.removed.has(type));
  draft.idioms.emptyModules.push({
    subject: subjectOf(declaration),
    module,
    stays: !!split,
    isWholeFile,
    includers: [],
  });
  if (split) return draft.revise({ splits: draft.plan.splits.filter((each) => each !== split) });
  draft.revise({ modules: draft.plan.modules.filter((each) => each !== module) });
  draft.removed.add(declaration);
}
