import { calleesOf, resolveType, unitOf, type Module, type Program, type Provider } from '../../infer/index.js';
import { contains, dottedName, hasModifier, isKotlin, statementsOf } from '../../read/index.js';
import { firstFree } from '../model/java-names.js';
import type { BindsModule } from '../result/plan-parts.js';
import { instanceProviders, isCreated, stopPassing } from './module-creations.js';
import { subjectOf, type Draft } from './plan-draft.js';
import { isSelfContained, releaseInstance } from './static-providers.js';

/** A provider that only makes sure that a set exists becomes `@Multibinds`. */
export function planEmptySets(draft: Draft): void {
  for (const module of draft.modules) {
    const { declaration } = module;
    const subject = subjectOf(declaration);
    const isSplit = draft.plan.splits.some((split) => split.module.declaration === declaration);
    const providers = module.providers.filter((provider) => declaresEmptySet(draft, provider));
    if (providers.length === 0 || isSplit || draft.isDeclined('empty-sets', subject)) continue;
    if (!releaseInstance(draft, module, instanceProviders(draft, module).length === providers.length)) continue;
    draft.idioms.emptySets.push({ subject, module, providers, placement: undefined });
  }
}

function declaresEmptySet(draft: Draft, { method, contributes, key }: Provider): boolean {
  const [statement, another] = statementsOf(method.body);
  const value = statement?.kind === 'return' && !another ? statement.value : undefined;
  if (!value || contributes !== 'elements' || method.parameters.length + method.thrown.length > 0) return false;
  const [program] = draft.programsWith(method.file) as [Program];
  const isEmpty =
    value.kind === 'new'
      ? !value.body &&
        value.args.length === 0 &&
        /^java\.util\.(Linked)?HashSet$/.test(resolveType(program, value.type).name)
      : value.kind === 'call' &&
        value.args.length === 0 &&
        calleesOf(program, value).length === 0 &&
        /(^|\.)(Collections\.emptySet|(Immutable)?Set\.of|Sets\.new(Linked)?HashSet)$|^\.(emptySet|setOf)$/.test(
          `${value.target ? (dottedName(value.target) ?? '?') : ''}.${value.name}`,
        );
  // Any other annotation, or a comment in the body, would have no place.
  const isBare =
    !method.returnType?.inferred &&
    method.annotations.length === (key.qualifier ? 2 : 1) &&
    method.modifiers.every(({ word }) => word === 'public') &&
    !method.file.comments.some((comment) => contains(method, comment));
  return isEmpty && isBare && draft.usesOf(method).length === 0;
}

/**
 * `@Binds` and `@Multibinds` methods stay in their module if that can now be abstract, and else share one nested
 * interface.
 */
export function placeAbstractMethods(draft: Draft): void {
  const { emptySets } = draft.idioms;
  const place = (planned: BindsModule): BindsModule => {
    if (!planned.nestedName || !canBeAbstract(draft, planned)) return planned;
    stopPassing(draft, planned.module);
    return { ...planned, nestedName: undefined };
  };
  const setsOf = (module: Module): readonly Provider[] =>
    emptySets.find((each) => each.module.declaration === module.declaration)?.providers ?? [];
  const binds = draft.plan.binds.map((each) =>
    place({ ...each, providers: [...each.providers, ...setsOf(each.module)] }),
  );
  emptySets.forEach((planned, i) => {
    const { module, providers } = planned;
    if (binds.some((each) => each.module.declaration === module.declaration)) return;
    const { text } = module.declaration.file.source;
    const nestedName = firstFree(['Bindings', 'Declarations'], (name) => new RegExp(`\\b${name}\\b`).test(text));
    emptySets[i] = { ...planned, placement: place({ module, providers, nestedName }) };
  });
  draft.revise({ binds });
}

function canBeAbstract(draft: Draft, { module, providers }: BindsModule): boolean {
  const { declaration } = module;
  return (
    // In Kotlin it becomes an interface, which has room for nothing else.
    (!isKotlin(declaration) || declaration.fields.length + declaration.methods.length === providers.length) &&
    isSelfContained(draft, module) &&
    !unitOf(declaration).isLibrary &&
    !hasModifier(declaration, 'abstract') &&
    !draft.plan.splits.some((split) => split.module.declaration === declaration) &&
    !draft.plan.factories.some((factory) => factory.module === declaration) &&
    instanceProviders(draft, module).length === 0 &&
    !isCreated(draft, module)
  );
}
