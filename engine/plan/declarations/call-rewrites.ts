import { unique } from '../../common/collections.js';
import { finding } from '../../findings/index.js';
import {
  calleesOf,
  classInitializedBy,
  involvesGraph,
  is,
  isStaticCall,
  keyOf,
  objectGraphName,
  targetsOf,
  typeOf,
  unitOf,
  type Program,
} from '../../infer/index.js';
import { at, isKotlin, isPure, walk, type Expression } from '../../read/index.js';
import { programsWith } from '../calls/closed-methods.js';
import type { Construction, Origin, SharedSite } from '../calls/direct-builds.js';
import { isDocumented, type Forwarder } from '../calls/forwarders.js';
import { canBeRemoved } from '../calls/inject-and-get.js';
import {
  isBaseComponent,
  typeOfGenerated,
  type Generated,
  type GraphPlan,
  type GraphType,
} from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import type { Accessor, Hook, OperationRewrite, Plan, SiteRewrite } from '../result/plan.js';
import { buildInPlace } from './builder-calls.js';
import type { Decisions } from './decisions.js';
import { planInjectionRewrites } from './injection-rewrites.js';
import { MethodNames } from './method-names.js';

type Rewrites = Pick<Plan, 'sites' | 'operations' | 'accessors' | 'injection' | 'retyped' | 'casts'>;

/** What becomes of each call on a graph, and of each place that names its type. */
export function planRewrites(decisions: Decisions): Rewrites {
  const names = new MethodNames(decisions.layout.wirings);
  const planner = new RewritePlanner(decisions, names);
  const { layout, sites, operations } = decisions;
  const siteRewrites = sites.sites.flatMap((site) => planner.site(site));
  const operationRewrites = [...operations.forms.keys()].flatMap((operation) => planner.operation(operation));
  const replaced = new Set(planner.accessors.map(({ method }) => method.returnType));
  const mentions = new Set(
    layout.wirings.flatMap(({ code }) => code.mentions).filter((mention) => !replaced.has(mention)),
  );
  // Kotlin infers a component's type by itself, but not that a variable must be able to hold others too.
  const written = [...mentions].filter((mention) => !mention.inferred || isBaseComponent(sites.typing.typeOf(mention)));
  const retyped = written.map((mention) => ({ mention, type: typeOfGenerated(sites.typing.typeOf(mention)) }));
  return {
    sites: siteRewrites,
    operations: operationRewrites,
    accessors: planner.accessors,
    injection: planInjectionRewrites(decisions, names),
    retyped,
    casts: planCasts(decisions),
  };
}

function planCasts({ layout, sites: { typing } }: Decisions): Plan['casts'] {
  const graphs = layout.wirings.flatMap(({ program, code }) =>
    code.escapes.filter(
      (graph) =>
        decidesTypeArgument(program, graph) &&
        code.holdersOf(graph).some((holder) => typing.typeOf(holder) !== typing.typeOf('shared')),
    ),
  );
  return unique(graphs).map((graph) => ({ graph, type: typeOfGenerated(typing.typeOf('shared')) }));
}

/** Java 8 takes a type argument from where the result goes, unless that is another call on it. Java 7 never does. */
function decidesTypeArgument(program: Program, argument: Expression): boolean {
  const { parent: call, method } = argument;
  if ((call?.kind !== 'call' && call?.kind !== 'new') || !call.args.includes(argument) || isKotlin(method))
    return false;
  const isInferred =
    call.kind === 'new'
      ? /<\s*>$/.test(method.file.source.text.slice(call.type.start, call.type.end))
      : !call.typeArguments &&
        involvesGraph(typeOf(program, call)) &&
        !is(typeOf(program, call), objectGraphName) &&
        (isStaticCall(program, call) ||
          calleesOf(program, call).some(({ typeParameters }) => typeParameters.length > 0));
  const { parent } = call;
  const hasNoTarget =
    (parent?.kind === 'call' && parent.target === call) || (parent?.kind === 'local' && !parent.variable.type);
  return isInferred && (hasNoTarget || (unitOf(method).javaLevel ?? 7) < 8);
}

class RewritePlanner {
  readonly accessors: Accessor[] = [];

  constructor(
    private readonly decisions: Decisions,
    private readonly names: MethodNames,
  ) {}

  private accessor({ method, statement, call }: Forwarder, type: GraphType): string {
    const name = this.names.accessor([method], false);
    this.accessors.push({ method, statement, receiver: call.target as Expression, name, type: typeOfGenerated(type) });
    return name;
  }

  site(site: SharedSite): SiteRewrite[] {
    const { sites, helpers } = this.decisions;
    const { call } = site;
    const directBuild = sites.directBuilds.get(site);
    if (!directBuild) {
      const own = [...helpers.chooserClasses].find(([chooser]) => chooser.sites.has(site));
      return [{ kind: 'selection', call, chooser: own && typeOfGenerated(own[1]) }];
    }
    const receiver = call.name === 'plus' ? sites.receiverOf(call) : undefined;
    const accessor = directBuild.forwarder && receiver && this.accessor(directBuild.forwarder, receiver);
    const build = (construction: Construction): Hook['bodies'][number] => {
      const [graphPlan] = sites.plansBuiltBy(site, construction) as [GraphPlan];
      return {
        ...construction,
        build: buildInPlace(
          this.decisions,
          graphPlan,
          construction,
          receiver !== undefined && isBaseComponent(receiver),
        ),
      };
    };
    return directBuild.origins.map((origin): SiteRewrite => {
      const bodies = origin.constructions.map(build);
      const common = { call: origin.call, accessor, dropped: origin.dropped };
      if (origin.hook)
        return { kind: 'hook', ...common, hook: this.hook(origin.hook, bodies, sites.typing.typeOf(call), receiver) };
      return { kind: 'build', ...common, build: (bodies[0] as Hook['bodies'][number]).build };
    });
  }

  private hook(
    { call, methods }: NonNullable<Origin['hook']>,
    bodies: Hook['bodies'],
    result: Generated,
    receiver: GraphType | undefined,
  ): Hook {
    const name = this.names.add(
      methods.map(({ owner }) => owner),
      ['createComponent', 'buildComponent', 'newComponent'],
    );
    const isUsed = (word: string): boolean =>
      methods.some(
        ({ parameters, body }) =>
          parameters.some((p) => p.name === word) ||
          walk(body).some(
            (code) =>
              ('variable' in code && code.variable?.name === word) || (code.kind === 'name' && code.name === word),
          ),
      );
    const parent = receiver && {
      name: firstFree(['parent', 'parentComponent'], isUsed),
      type: typeOfGenerated(receiver),
    };
    for (const method of methods.filter(isDocumented)) {
      this.decisions.findings.push(
        finding(
          'outdatedComment',
          at(method),
          `${method.name}() becomes ${name}(), which returns the component instead of its modules`,
        ),
      );
    }
    return { call, name, result: typeOfGenerated(result), parent, methods, bodies };
  }

  operation(operation: Expression<'call' | 'methodReference'>): OperationRewrite[] {
    const { layout, operations, provisionName, findings } = this.decisions;
    const form = operations.forms.get(operation);
    const receiver = this.decisions.sites.receiverOf(operation).id;
    switch (form?.kind) {
      case 'dispatch':
        if (
          programsWith(layout.wirings, operation.method).every((program) => targetsOf(program, operation).length === 0)
        )
          findings.push(finding('neverRuns', at(operation), `nothing in the tree reaches this call of ${form.verb}()`));
        return [{ kind: 'renamed', operation, receiver, name: `${form.verb}ByClass` }];
      case 'typed':
        return form.verb === 'get'
          ? [{ kind: 'provision', operation, receiver, name: provisionName(keyOf(form.type)) }]
          : [];
      case 'removed': {
        const { target } = operation;
        if (!target || operation.kind !== 'call') {
          findings.push(
            finding('cannotRewrite', at(operation), `${operation.name}() has to go, and here it is not called`),
          );
          return [];
        }
        if (!canBeRemoved(operation))
          return [{ kind: 'removed', operation, receiver, keepsReceiver: `was ${operation.name}()` }];
        const programs = programsWith(layout.wirings, operation.method);
        const [initialized] = isPure(target)
          ? programs.flatMap((program) => classInitializedBy(program, target) ?? [])
          : [];
        return [
          { kind: 'removed', operation, receiver, keepsReceiver: initialized && `initializes ${initialized.name}` },
        ];
      }
      default:
        return [];
    }
  }
}
