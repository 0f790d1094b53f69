// A change's `why` holds for all of its kind. This adds what is true of just the one.
import type { Change } from '../common/change.js';
import { defined, entryOf, groupBy, memoized, unique } from '../common/collections.js';
import { shortName, sitesMaking, suppliersOf, type Graph, type Site, type Wiring } from '../infer/index.js';
import type { Generated, InjectionRewrite, OperationRewrite, Plan } from '../plan/index.js';
import { at, contains, within, type Expression, type TypeDeclaration } from '../read/index.js';
import { alikeBindings, linksOf, methodName, ownerNames, sharingFacts } from './binding-facts.js';
import { componentReasons, componentSummary } from './explain-component.js';
import { moduleSummary, overrideFacts } from './explain-module.js';
import { explainGenerated } from './explain-name.js';
import { inWords, sections, type Explanation, type Fact } from './explanation.js';
import { allGroups, callText, groupNamed, nameOf, type Outcome } from './graph-groups.js';

type Reason = Pick<Explanation, 'summary' | 'sections'>;

/** Undefined where the change's own `why` says all. */
export function explainChange(outcome: Outcome, change: Change): Explanation | undefined {
  const { id, kind } = change;
  const generated = partsOf(outcome, undefined).generated.get(id.slice(kind.length + 1));
  const reason = generated ? newTypeReason(outcome, generated) : editReasons[kind]?.(outcome, change);
  return reason && { kind: 'change', name: id, summary: reason.summary, sections: reason.sections };
}

function newTypeReason(outcome: Outcome, generated: Generated): Reason | undefined {
  const group = groupNamed(outcome, generated.name);
  // The new file itself shows the modules and entries.
  return group
    ? { summary: componentSummary(outcome, group), sections: sections(componentReasons(outcome, group)) }
    : explainGenerated(outcome, generated);
}

/** By the change's kind. */
const editReasons: Readonly<Record<string, ((outcome: Outcome, change: Change) => Reason | undefined) | undefined>> = {
  'graph-creation': creationReason,
  'graph-calls': callReason,
  accessors: injectionReason,
  'injection-hooks': injectionReason,
  'graph-types': typeReason,
  'module-annotations': moduleReason,
  'overridden-providers': moduleReason,
  'inject-constructors': constructorReason,
};

function creationReason(outcome: Outcome, { id, kind }: Change): Reason | undefined {
  const made = partsOf(outcome, undefined).sites.get(id.slice(kind.length + 1)) ?? [];
  const facts = [...groupBy(made, ({ site }) => site.call)].map(([call, copies]): Fact => {
    const byName = [...groupBy(copies, ({ graph }) => nameOf(outcome, graph))];
    const details = byName.map(([name, alike]) => {
      const suppliers = alike.flatMap(({ wiring, graph }) => suppliersOf(wiring, graph));
      const calls = alike.map(({ graph }) => callText(graph));
      const text = `${name} for ${inWords(calls, 'or')}, from ${inWords(suppliers.map(({ type }) => type.name))}`;
      return { text, location: suppliers[0]?.location };
    });
    return { text: `${call.name}() in ${methodName(call.method)}`, location: at(call), details };
  });
  const names = made.map(({ graph }) => nameOf(outcome, graph));
  return facts.length > 0
    ? { summary: `This code now builds ${inWords(names)}.`, sections: sections({ Replaces: facts }) }
    : undefined;
}

function callReason(outcome: Outcome, change: Change): Reason | undefined {
  const { operations, generated } = partsOf(outcome, undefined);
  const own = operations.get(change.edits[0]?.path ?? '') ?? [];
  const receiverOf = ({ receiver }: OperationRewrite): string => generated.get(receiver)?.name ?? 'the component';
  const facts = own.map((each) => ({
    text: `${each.operation.name}() in ${methodName(each.operation.method)} ${newCall(each, receiverOf(each))}`,
    location: at(each.operation),
  }));
  const receivers = own.filter(({ kind }) => kind !== 'removed').map(receiverOf);
  if (receivers.length === 0) return injectionReason(outcome, change);
  return {
    summary: `These calls now go to ${inWords(receivers)}.`,
    sections: sections({ Calls: [...facts, ...injectionsIn(outcome, change).map(injectionFact)] }),
  };
}

function injectionReason(outcome: Outcome, change: Change): Reason | undefined {
  const calls = injectionsIn(outcome, change);
  const typed = calls.filter(({ kind }) => kind !== 'dispatch');
  const owners = inWords(typed.map(({ call }) => methodName(call.method)));
  return typed.length > 0
    ? {
        summary: `The compiler now checks what is injected in ${owners}.`,
        sections: sections({ Calls: calls.map(injectionFact) }),
      }
    : undefined;
}

function injectionsIn(outcome: Outcome, { edits }: Change): InjectionRewrite[] {
  const { injections } = partsOf(outcome, undefined);
  return unique(edits.flatMap((edit) => (injections.get(edit.path) ?? []).filter(({ call }) => contains(call, edit))));
}

function injectionFact(rewrite: InjectionRewrite): Fact {
  const { call } = rewrite;
  const subject = `${call.name}() in ${methodName(call.method)}`;
  const location = at(call);
  if (rewrite.kind === 'typed') return { text: `${subject} becomes a typed call, as its class is known`, location };
  if (rewrite.kind === 'dispatch') return { text: `${subject} goes by the class at run time`, location };
  const typed = rewrite.hook.bodies.filter(({ kind }) => kind === 'typed');
  return {
    text: `${subject} calls ${rewrite.hook.name}(), which has a typed call in`,
    location,
    details: typed.map(({ owner }) => ({ text: owner.name, location: at(owner) })),
  };
}

function newCall(rewrite: OperationRewrite, receiver: string): string {
  if (rewrite.kind === 'removed') return 'is no longer needed';
  const reason = rewrite.name.endsWith('ByClass') ? ', which goes by the class at run time' : '';
  return `becomes ${receiver}.${rewrite.name}()${reason}`;
}

function typeReason(outcome: Outcome, { edits }: Change): Reason | undefined {
  const own = partsOf(outcome, undefined).retyped.get(edits[0]?.path ?? '') ?? [];
  const facts = own.map(({ mention, type }) => {
    const held = groupNamed(outcome, shortName(type)) ? 'the only component that gets here' : 'a common type';
    return { text: `${shortName(type)}, ${held}`, location: within(mention.scope.file, mention.nameRange) };
  });
  const summary = `ObjectGraph becomes ${inWords(own.map(({ type }) => shortName(type)))} here.`;
  return facts.length > 0 ? { summary, sections: sections({ Types: facts }) } : undefined;
}

function moduleReason(outcome: Outcome, change: Change): Reason | undefined {
  const module = editedClass(change, partsOf(outcome, undefined).modules);
  return (
    module && {
      summary: moduleSummary(outcome, module),
      sections: sections({ Overrides: overrideFacts(outcome, module) }),
    }
  );
}

function constructorReason(outcome: Outcome, change: Change): Reason | undefined {
  const type = editedClass(change, partsOf(outcome, undefined).constructed);
  const built = (linksOf(outcome).bindings.get(type?.qualifiedName ?? '') ?? []).filter(({ kind }) => kind === 'class');
  if (!type || built.length === 0) return undefined;
  return {
    summary: `${type.name} is built by ${inWords(ownerNames(outcome, built))}.`,
    sections: sections({ Sharing: alikeBindings(built).flatMap((alike) => sharingFacts(outcome, alike)) }),
  };
}

/** The innermost of the classes that holds the change's first edit. */
function editedClass({ edits: [edit] }: Change, classes: ByPath<TypeDeclaration>): TypeDeclaration | undefined {
  const around = edit ? (classes.get(edit.path) ?? []).filter((type) => contains(type, edit)) : [];
  return around.toSorted((a, b) => b.start - a.start)[0];
}

type ByPath<Part> = ReadonlyMap<string, readonly Part[]>;

/** The plan, indexed once, so that explaining every change takes no longer than making them. */
interface Parts {
  readonly generated: ReadonlyMap<string, Generated>;
  readonly sites: ByPath<{ readonly wiring: Wiring; readonly site: Site; readonly graph: Graph }>;
  readonly operations: ByPath<OperationRewrite>;
  readonly injections: ByPath<InjectionRewrite>;
  readonly retyped: ByPath<Plan['retyped'][number]>;
  readonly modules: ByPath<TypeDeclaration>;
  readonly constructed: ByPath<TypeDeclaration>;
}

const partsOf = memoized<Outcome, undefined, Parts>((outcome) => {
  const { plan, generated = [] } = outcome.planned ?? {};
  const pathOf = ({ method }: Expression): string => method.file.source.path;
  const byFile = (types: readonly (TypeDeclaration | undefined)[] = []): ByPath<TypeDeclaration> =>
    groupBy(unique(defined(types)), ({ file }) => file.source.path);
  const sites = new Map<string, { wiring: Wiring; site: Site; graph: Graph }[]>();
  for (const { wiring, graph } of allGroups(outcome).flatMap(({ members }) => members)) {
    for (const site of sitesMaking(wiring, graph))
      entryOf(sites, pathOf(site.call), () => []).push({ wiring, site, graph });
  }
  return {
    generated: new Map(generated.map((each) => [each.id, each])),
    sites,
    operations: groupBy(plan?.operations ?? [], ({ operation }) => pathOf(operation)),
    injections: groupBy(plan?.injection.calls ?? [], ({ call }) => pathOf(call)),
    retyped: groupBy(plan?.retyped ?? [], ({ mention }) => mention.scope.file.source.path),
    modules: byFile(plan?.modules.map(({ declaration }) => declaration)),
    constructed: byFile(plan?.constructed.map(({ type }) => type)),
  };
});
