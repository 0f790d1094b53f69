import { groupBy, unique } from '../common/collections.js';
import { describeKey, needsOf, shortName, type Binding, type Module, type Provider } from '../infer/index.js';
import { at, type TypeDeclaration } from '../read/index.js';
import { answerFacts, linksOf, ownBindings, providerName, scopeName, sharingFacts } from './binding-facts.js';
import { changeFacts, findingFacts } from './related-changes.js';
import { howInstalled, supplierFacts } from './explain-component.js';
import { inWords, sections, type Explanation, type Fact } from './explanation.js';
import { nameOf, type Member, type Outcome } from './graph-groups.js';

export function explainModule(outcome: Outcome, module: Module): Explanation {
  const { declaration } = module;
  const members = installersOf(outcome, declaration);
  const byMethod = groupBy(
    members.flatMap(({ graph }) => ownBindings(graph)),
    (binding) => (binding.kind === 'provider' ? binding.provider.method : undefined),
  );
  const bindingsOf = ({ method }: Provider): Binding[] => byMethod.get(method) ?? [];
  return {
    kind: 'module',
    name: declaration.qualifiedName,
    summary: moduleSummary(outcome, declaration),
    location: at(declaration),
    sections: sections({
      'Installed in': installFacts(outcome, declaration),
      'Supplied by': supplierFacts(members, declaration),
      Provides: module.providers.map((provider) => providerFact(outcome, provider, bindingsOf(provider))),
      Overrides: overrideFacts(outcome, declaration),
      Sharing: module.providers.flatMap((provider) => {
        const [first, ...others] = bindingsOf(provider);
        return first && provider.isSingleton ? sharingFacts(outcome, [first, ...others]) : [];
      }),
      'Lists in injects': module.injects.map(({ type, literal }) => ({ text: shortName(type), location: at(literal) })),
      Becomes: changeFacts(outcome, declaration),
      'To look at': findingFacts(outcome, declaration),
    }),
  };
}

function installersOf(outcome: Outcome, module: TypeDeclaration): Member[] {
  return linksOf(outcome).installers.get(module) ?? [];
}

export function moduleSummary(outcome: Outcome, module: TypeDeclaration): string {
  const names = installersOf(outcome, module).map(({ graph }) => nameOf(outcome, graph));
  return `${module.name} is a module of ${inWords(names) || 'no graph that was found'}.`;
}

function installFacts(outcome: Outcome, module: TypeDeclaration): Fact[] {
  return installersOf(outcome, module).flatMap(({ graph }) =>
    graph.modules
      .filter(({ declaration }) => declaration === module)
      .map((installed) => ({ text: `${nameOf(outcome, graph)}, ${howInstalled(graph, installed)}` })),
  );
}

function providerFact(outcome: Outcome, provider: Provider, bindings: readonly Binding[]): Fact {
  const { method, key, contributes } = provider;
  const newScope = scopeName(outcome, method);
  const scope = newScope === 'Singleton' ? ', @Singleton' : `, @Singleton that becomes @${newScope}`;
  const requests = bindings.flatMap((binding) => needsOf(binding).map((edge) => ({ graph: binding.graph, edge })));
  return {
    text: `${contributes ? 'part of ' : ''}${describeKey(key)} from ${method.name}()${provider.isSingleton ? scope : ''}`,
    location: at(method),
    details: answerFacts(outcome, requests),
  };
}

/** The overrides in which the module wins or loses. */
export function overrideFacts(outcome: Outcome, module: TypeDeclaration): Fact[] {
  const pairs = installersOf(outcome, module).flatMap(({ graph }) =>
    [...graph.overridden]
      .filter((pair) => pair.some(({ method }) => method.owner === module))
      .map(([loser, winner]) => ({ graph, winner, text: `${providerName(winner)} replaces ${providerName(loser)}` })),
  );
  return [...groupBy(pairs, ({ text }) => text)].flatMap(([text, alike]) =>
    unique(alike.map(({ winner }) => winner.method)).map((method) => ({
      text: `${text} in ${inWords(alike.map(({ graph }) => nameOf(outcome, graph)))}`,
      location: at(method),
    })),
  );
}
