import { entryOf, idOf, uniqueBy } from '../../common/collections.js';
import { limits } from '../../common/limits.js';
import type { Code, Expression, Method, TypeDeclaration, Variable } from '../../read/index.js';
import type { Program } from '../symbols/program.js';
import { Fixpoint } from './fixpoint.js';
import {
  depths,
  stateKey,
  TooMany,
  valueKey,
  withGraphsJoined,
  type Depth,
  type Item,
  type Outcome,
  type State,
  type Value,
} from './flow-values.js';

/** What the value flow leaves to Dagger's semantics. */
export interface GraphRules {
  /** Whether the call is `create` or `plus`. */
  isSite(call: Expression<'call'>): boolean;
  /** Whether the config file states the call's modules, so that its arguments need not be followed. */
  isStated(call: Expression<'call'>): boolean;
  /**
   * Calls that an earlier run found no way to. No condition keeps the flow from them, and `plus` gets these parents.
   */
  readonly unreached: ReadonlyMap<Code, readonly Value[]>;
  graphsMadeBy(call: Expression<'call'>, parent: Value | undefined, modules: Value | undefined): Value[];
  /** Graphs that go where the flow does not follow: into libraries, collections and bindings. */
  readonly escapes: readonly Expression[];
}

/** Values that go together: those of several expressions on one path, for one class of `this`. */
export interface Row {
  readonly self: TypeDeclaration | undefined;
  readonly values: readonly Value[];
  /** After a call: what became of the lists it was given. */
  readonly lists?: ReadonlyMap<string, readonly Item[]>;
}

export class Flow {
  readonly fixpoint = new Fixpoint();
  readonly rows = this.fixpoint.table<Row>(rowKey);
  /** By method and depth: what it takes to work out the method's result. */
  readonly resultNeeds = new Map<string, Needs>();
  readonly running: Method[] = [];

  constructor(
    readonly program: Program,
    readonly rules: GraphRules,
  ) {}
}

export function rowKey({ self, values, lists }: Row): string {
  const changed = lists ? stateKey({ variables: new Map(), lists }) : '';
  return `${self ? idOf(self) : ''}|${values.map((value) => valueKey(value)).join('|')}|${changed}`;
}

/**
 * The variables that a question turns out to depend on, and whether it depends on the class of `this`. A method is run
 * with none at first, and again whenever it reads one more, so that nothing is followed without need.
 */
export class Needs {
  readonly variables = new Map<Variable, Depth>();
  self = false;
  version = 0;

  /** Whether the variable is followed that far already. If not, it will be in the next run. */
  follow(variable: Variable, depth: Depth): boolean {
    const known = this.variables.get(variable);
    if (known && depths.indexOf(known) >= depths.indexOf(depth)) return true;
    this.variables.set(variable, depth);
    this.version++;
    return false;
  }

  followSelf(): void {
    if (!this.self) this.version++;
    this.self = true;
  }

  /** Repeats the attempt until it has needed nothing new. */
  settle<Result>(attempt: () => Result): Result {
    for (;;) {
      const { version } = this;
      const result = attempt();
      if (version === this.version) return result;
    }
  }
}

/** One run of a method. */
export interface Frame {
  readonly flow: Flow;
  readonly method: Method;
  readonly self: TypeDeclaration | undefined;
  readonly needs: Needs;
  /** Set when the method runs for a call whose result is wanted. */
  readonly resultDepth?: Depth;
  /** Returns from inside an expression, as Kotlin has them. */
  readonly earlyReturns?: Outcome[];
  /** Set inside statements whose value is wanted. */
  readonly yieldDepth?: Depth;
  /** Inside `try`: collects the paths as they stand wherever an exception can interrupt them. */
  readonly interrupted?: State[];
  /** Set when the method runs to see what things are at one place in it. */
  readonly stop?: { readonly at: Code; readonly reached: (state: State) => void };
}

export function distinctStates(states: readonly State[]): State[] {
  return withinLimit(states.length > 1 ? uniqueBy(states, stateKey) : [...states]);
}

export function distinctOutcomes(outcomes: readonly Outcome[]): Outcome[] {
  if (outcomes.length < 2) return [...outcomes];
  const identity = ({ value }: Outcome): string => (value.kind === 'list' ? value.id : '') + valueKey(value);
  const { state } = outcomes[0] as Outcome;
  if (outcomes.every((each) => each.state === state)) {
    const joined = withGraphsJoined(outcomes.map(({ value }) => value)).map((value) => ({ value, state }));
    return withinLimit(uniqueBy(joined, identity));
  }
  const stateKeys = new Map<State, string>();
  const keyOf = (outcome: Outcome): string =>
    `${identity(outcome)} ${entryOf(stateKeys, outcome.state, () => stateKey(outcome.state))}`;
  return withinLimit(uniqueBy(outcomes, keyOf));
}

export function withinLimit<Path>(paths: Path[], limit: number = limits.paths): Path[] {
  if (paths.length > limit) throw new TooMany(`there are more than ${limit} paths to it`);
  return paths;
}
