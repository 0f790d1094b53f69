import { memoized } from '../../common/collections.js';
import { methodsIn, type Expression, type Method, type TypeDeclaration } from '../../read/index.js';
import { implementationIn, isAssignable, librarySupertypes, runtimeClasses } from '../symbols/hierarchy.js';
import { frameworkRole } from '../symbols/library-facts.js';
import { objectGraphName } from '../symbols/library-types.js';
import { gap, mayContain, sourcesMentioning, type Program } from '../symbols/program.js';
import { namedType } from '../symbols/type.js';
import { containersAhead } from '../usage/containers.js';
import { graphsOf } from './escaped-graphs.js';
import { evaluate } from './evaluate.js';
import { instanceOf, nullValue, type Outcome, type State, type Value } from './flow-values.js';
import type { Frame } from './flow.js';
import { instancesOf } from './instances.js';
import { invokeAll, type Receiver } from './method-calls.js';

const name = 'getSystemService';

/**
 * Android has no graph of its own to offer, but a context asks the one that it wraps, and any class in the tree may be
 * that one. Only an application never wraps an activity, a service or another application.
 */
export function evaluateSystemService(frame: Frame, call: Expression<'call'>, state: State): Outcome[] {
  const { flow } = frame;
  const { program } = flow;
  const isOwn = !call.target || call.target.kind === 'super';
  const receivers = isOwn
    ? [instanceOf(call.method.owner)]
    : evaluate(frame, call.target as Expression, state, 'receiver').map(({ value }) => value);
  const asksApplication = receivers.every((value) => isApplication(program, value));
  const mayAnswer = (self: TypeDeclaration): boolean => {
    const role = librarySupertypes(program, self)
      .map((type) => frameworkRole(type.name))
      .find(Boolean);
    return !asksApplication || !role || (role === 'Application' && !isOwn);
  };
  const overrides = overridesIn(program, undefined);
  const answering = overrides.flatMap((method) =>
    instancesOf(program, runtimeClasses(program, method.owner).filter(mayAnswer)).map((self): Receiver => ({
      self,
      implementation: implementationIn(program, self, method),
    })),
  );
  // A library's context, or a test's stand-in, can serve a graph that it was given.
  const given = flow.rules.escapes.filter(({ parent }) => parent?.kind === 'call' || parent?.kind === 'new');
  const others = [
    nullValue,
    ...graphsOf(
      flow,
      'given away',
      given.filter((each) => leavesTheTree(program, each)),
    ),
  ];
  return [...invokeAll(frame, call, answering, state, 'graph'), ...others.map((value) => ({ value, state }))];
}

function isApplication(program: Program, value: Value): boolean {
  const application = namedType('android.app.Application');
  return (
    value.kind === 'object' &&
    value.bounds.some(
      (bound) =>
        [bound, ...(bound.declaration ? librarySupertypes(program, bound.declaration) : [])].some(
          (type) => frameworkRole(type.name) === 'Application',
        ) || isAssignable(program, bound, application) === 'yes',
    )
  );
}

const leavesTheTree = memoized(
  (program: Program, graph: Expression): boolean =>
    containersAhead(program, graph, { isCollected: (type) => type.name === objectGraphName }).exits.length > 0,
);

const overridesIn = memoized<Program, undefined, Method[]>((program) =>
  sourcesMentioning(program, name)
    .filter((source) => mayContain(program, source, `Object${gap}+`, name))
    .flatMap((source) => methodsIn(program.index.facts(source)))
    .filter((method) => method.name === name && method.hasBody),
);
