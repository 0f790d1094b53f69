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
import { at, isKotlin, isPure, walk, type Expression, type Method } from '../../read/index.js';
import { programsWith } from '../calls/closed-methods.js';
import type { Construction, SharedSite } from '../calls/direct-builds.js';
import { isDocumented, type Forwarder } from '../calls/forwarders.js';
import { canBeRemoved } from '../calls/inject-and-get.js';
import type { HookCall, ModuleHook } from '../calls/module-hooks.js';
import {
  isBaseComponent,
  typeOfGenerated,
  type Generated,
  type GraphPlan,
  type GraphType,
} from '../model/graph-plans.js';
import { firstFree } from '../model/java-names.js';
import type { Accessor, Carrier, Hook, OperationRewrite, Plan, SiteRewrite } from '../result/plan.js';
import { buildInPlace } from './builder-calls.js';
import type { Decisions } from './decisions.js';
import { planInjectionRewrites } from './injection-rewrites.js';
import { MethodNames } from './method-names.js';

type Rewrites = Pick<Plan, 'sites' | 'operations' | 'accessors' | 'carriers' | 'injection' | 'retyped' | 'casts'>;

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
    carriers: planner.carriers,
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

/** A name that none of the methods has or uses. */
function variableName(methods: readonly Method[], candidates: readonly string[]): string {
  return firstFree(candidates, (word) =>
    methods.some(
      ({ parameters, body }) =>
        parameters.some(({ name }) => name === word) ||
        walk(body).some(
          (code) =>
            ('variable' in code && code.variable?.name === word) || (code.kind === 'name' && code.name === word),
        ),
    ),
  );
}

class RewritePlanner {
  readonly accessors: Accessor[] = [];
  readonly carriers: Carrier[] = [];

  constructor(
    private readonly decisions: Decisions,
    private readonly names: MethodNames,
  ) {}

  private accessor({ method, statement, guards, call }: Forwarder, type: GraphType): string {
    const name = this.names.accessor([method], false);
    this.accessors.push({
      method,
      statement,
      guards,
      receiver: call.target as Expression,
      name,
      type: typeOfGenerated(type),
    });
    this.noteComment(method, `becomes ${name}(), which returns the component`);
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
    for (const carrier of directBuild.carriers ?? []) {
      const name = variableName([carrier.method], ['component', 'newComponent']);
      this.carriers.push({ ...carrier, name, type: typeOfGenerated(sites.typing.typeOf(call)) });
      this.noteComment(carrier.method, 'now takes the component instead of its modules');
    }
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

  private hook(hook: ModuleHook, bodies: Hook['bodies'], result: Generated, receiver: GraphType | undefined): Hook {
    const methods = [hook, ...hook.passes].flatMap((each) => each.methods);
    const parent = receiver && {
      name: variableName(methods, ['parent', 'parentComponent']),
      type: typeOfGenerated(receiver),
    };
    const name = this.hookName(hook);
    const passes = hook.passes.map((pass) => ({ ...pass, name: this.hookName(pass) }));
    const { call, optional } = hook;
    return { call, name, result: typeOfGenerated(result), parent, methods: hook.methods, passes, optional, bodies };
  }

  private hookName({ call, methods }: HookCall): string {
    const owners = methods.map(({ owner }) => owner);
    const name = this.names.add(owners, ['createComponent', 'buildComponent', 'newComponent'], {
      arity: 0,
      was: `${call.name} ${call.args.length}`,
    });
    for (const method of methods)
      this.noteComment(method, `becomes ${name}(), which returns the component instead of its modules`);
    return name;
  }

  private noteComment(method: Method, change: string): void {
    if (isDocumented(method))
      this.decisions.findings.push(finding('outdatedComment', at(method), `${method.name}() ${change}`));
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
