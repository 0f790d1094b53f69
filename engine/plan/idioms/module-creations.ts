import { defined, unique } from '../../common/collections.js';
import { creationsOf, moduleName, type Module, type Type } from '../../infer/index.js';
import { contains, lastSegment, type Code, type Expression, type Method, type SourceFile } from '../../read/index.js';
import { camelCased, firstFree } from '../model/java-names.js';
import { isRedundant } from '../modules/module-instances.js';
import type { Build, BuilderArgument } from '../result/plan-parts.js';
import type { GraphDeclaration, Member, SiteRewrite } from '../result/plan.js';
import { placesOfWord } from './module-code.js';
import type { Draft } from './plan-draft.js';

// Where the planned code passes instances of modules, and how it stops doing so.

export function buildsAt(site: SiteRewrite): Build[] {
  if (site.kind === 'selection') return [];
  return site.kind === 'hook' ? site.hook.bodies.map(({ build }) => build) : [site.build];
}

/** The builds in generated code, which passes on modules that it was given. */
export function generatedBuilds({ plan }: Draft): Build[] {
  const members = plan.declarations.flatMap(({ declaration }) => declaration.members);
  const branches = [...plan.factories, ...members.filter((member) => member.kind === 'chooser')].flatMap(
    (each) => each.branches,
  );
  return defined([...branches, ...members.filter((member) => member.kind === 'plus')].map(({ build }) => build));
}

export function reviseBuilds(draft: Draft, revise: (build: Build) => Build): void {
  draft.revise({ sites: withBuilds(draft.plan.sites, revise) });
}

export function withBuilds(sites: readonly SiteRewrite[], revise: (build: Build) => Build): SiteRewrite[] {
  return sites.map((site): SiteRewrite => {
    if (site.kind === 'selection') return site;
    if (site.kind === 'build') return { ...site, build: revise(site.build) };
    const bodies = site.hook.bodies.map((body) => ({ ...body, build: revise(body.build) }));
    return { ...site, hook: { ...site.hook, bodies } };
  });
}

export function argumentsFor(builds: readonly Build[], module: Module): BuilderArgument[] {
  return builds
    .flatMap((build) => build.arguments)
    .filter((each) => !each.bound && each.module.name === moduleName(module));
}

/** What the module's constructor is called with, if the argument is a plain `new`. */
export function constructorArguments({ source }: BuilderArgument): readonly Expression[] | undefined {
  const written = source.kind === 'written' ? source.expression : undefined;
  const args =
    source.kind === 'new'
      ? source.args
      : written?.kind === 'new' && !written.body && !written.outer
        ? written.args
        : undefined;
  return args?.some(({ argumentName, isSpread }) => argumentName ?? isSpread) ? undefined : args;
}

function takes(member: Member, module: Module): boolean {
  return member.kind === 'plus' && member.parameters.some(({ type }) => type.name === moduleName(module));
}

export function isPassed(draft: Draft, module: Module): boolean {
  const builds = [...draft.plan.sites.flatMap(buildsAt), ...generatedBuilds(draft)];
  return (
    argumentsFor(builds, module).length > 0 ||
    draft.plan.declarations.some(({ declaration }) => declaration.members.some((member) => takes(member, module)))
  );
}

/** Why the calls and methods that pass the module cannot be given other parameters. */
export function whyPassedOn(draft: Draft, module: Module): string | undefined {
  if (argumentsFor(generatedBuilds(draft), module).length > 0)
    return 'generated code picks or builds a component from its instance';
  const takers = draft.plan.declarations.filter(({ declaration }) =>
    declaration.members.some((member) => takes(member, module)),
  );
  const isShared = ({ role, members }: GraphDeclaration): boolean =>
    members.some(
      (member) => takes(member, module) && (role === 'base' || member.overrides || member.body !== 'abstract'),
    );
  return takers.some(({ declaration }) => isShared(declaration))
    ? 'it is passed to a method that several components share'
    : undefined;
}

export function isWithin(outer: Code, inner: Code): boolean {
  return outer.method.file === inner.method.file && contains(outer, inner);
}

/** Whether the rewriting of a `create` or `plus` drops the code. `passed` are arguments to count as dropped. */
export function isRewrittenAway(draft: Draft, code: Code, passed: readonly BuilderArgument[] = []): boolean {
  const replaced = draft.plain.plan.sites.flatMap((site): readonly Code[] => {
    if (site.kind === 'selection') return [];
    const bodies = site.kind === 'hook' ? site.hook.bodies.flatMap((body) => [body.replaced, ...body.dropped]) : [];
    return [...site.call.args, ...site.dropped, ...bodies];
  });
  const kept = draft.plan.sites.flatMap((site): readonly Expression[] => [
    ...(site.kind === 'hook' ? [site.hook.call] : []),
    ...buildsAt(site)
      .flatMap((build) => build.arguments)
      .flatMap((argument) => {
        if (passed.includes(argument)) return constructorArguments(argument) ?? [];
        return argument.source.kind === 'written' ? argument.source.expression : [];
      }),
  ]);
  return replaced.some((each) => isWithin(each, code)) && !kept.some((each) => isWithin(each, code));
}

function creations(draft: Draft, { declaration }: Module): Expression[] {
  return unique(draft.programsWith(declaration.file).flatMap((program) => creationsOf(program, declaration)));
}

export function isCreated(draft: Draft, module: Module): boolean {
  return isPassed(draft, module) || isCreatedElsewhere(draft, module);
}

/** Whether code that stays creates the module, other than the arguments `passed`. */
export function isCreatedElsewhere(draft: Draft, module: Module, passed: readonly BuilderArgument[] = []): boolean {
  const { name, file, nameRange } = module.declaration;
  const known = creations(draft, module);
  // Kotlin can also name a constructor by a reference, or under another name.
  const isHidden = (source: SourceFile): boolean =>
    source.language === 'kotlin' &&
    placesOfWord(source.text, name).some(
      (place) =>
        (source.text.endsWith('::', place.start) ||
          /^\s*(\(|as\b)/.test(source.text.slice(place.end, place.end + 20))) &&
        !(source === file.source && contains(nameRange, place)) &&
        !known.some((each) => each.method.file.source === source && contains(each, place)),
    );
  return (
    known.some((each) => !isRewrittenAway(draft, each, passed)) || draft.analysis.index.mentioning(name).some(isHidden)
  );
}

/** The providers that are still instance methods of the module. */
export function instanceProviders({ plan, idioms, removed }: Draft, { providers }: Module): Method[] {
  const others = new Set([
    ...[...plan.binds, ...idioms.emptySets].flatMap((each) => each.providers.map(({ method }) => method)),
    ...plan.splits.flatMap(({ moved }) => moved ?? []),
    ...idioms.staticMethods.flatMap(({ methods }) => methods),
  ]);
  return providers.map(({ method }) => method).filter((method) => !others.has(method) && !removed.has(method));
}

/** Why code has to go on passing the module. Dagger's builders take no module that has no instance methods. */
export function whyInstanceStays(draft: Draft, module: Module): string | undefined {
  if (!isPassed(draft, module)) return undefined;
  const isPlain = (argument: BuilderArgument): boolean => constructorArguments(argument)?.length === 0;
  const given = argumentsFor(draft.plan.sites.flatMap(buildsAt), module);
  return (
    whyPassedOn(draft, module) ??
    (given.every(isPlain) && isRedundant(module, undefined)
      ? undefined
      : 'the code that creates it has to keep running')
  );
}

/** Takes the module out of all calls and signatures. */
export function stopPassing(draft: Draft, module: Module): void {
  const isOther = ({ type }: { readonly type: Type }): boolean => type.name !== moduleName(module);
  const names = new Map<string, string>();
  // Without the parameter, `plus` may no longer tell the children apart.
  const nameFor = ({ name }: Type): string => {
    const chosen = names.get(name) ?? freeMemberName(draft, camelCased(lastSegment(name)), name);
    names.set(name, chosen);
    return chosen;
  };
  reviseBuilds(draft, (build) => {
    const own = argumentsFor([build], module);
    const rest = build.arguments.filter((each) => !own.includes(each));
    return own.length === 0 ? build : { ...build, arguments: rest, plus: build.plus && nameFor(build.component) };
  });
  draft.reviseDeclarations((declaration) => ({
    ...declaration,
    members: declaration.members.map((member) => {
      if (member.kind === 'builder') return { ...member, setters: member.setters.filter(isOther) };
      if (member.kind !== 'plus' || !takes(member, module)) return member;
      return { ...member, name: nameFor(member.result), parameters: member.parameters.filter(isOther) };
    }),
  }));
}

/** A name that no generated type has a method of, other than one that makes `child`. */
export function freeMemberName({ plan }: Draft, wanted: string, child?: string): string {
  const members = plan.declarations.flatMap(({ declaration }) => declaration.members);
  return firstFree([wanted], (name) =>
    members.some(
      (each) => 'name' in each && each.name === name && (each.kind !== 'plus' || each.result.name !== child),
    ),
  );
}
