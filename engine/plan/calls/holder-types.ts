import { entryOf, groupBy, unique } from '../../common/collections.js';
import { unitOf } from '../../infer/index.js';
import type { FileFacts } from '../../read/index.js';
import { classPathOfFile, commonUnit, seesComponent, variantsOf, type ClassPath } from '../model/class-paths.js';
import type { BaseComponent, Component, GraphType, Layout } from '../model/graph-plans.js';

/** Anything that needs a type in place of `ObjectGraph`: a holder from the source, or a method that the plan adds. */
export type GraphHolder = object | string;

interface Facts {
  readonly components: Set<Component>;
  readonly next: Set<GraphHolder>;
  readonly classPaths: ClassPath[];
  file: FileFacts | undefined;
  needsBaseComponent: boolean;
}

/**
 * Gives each holder the one component that it can hold, or else a supertype for all that it can. What it is told only
 * ever widens a type, so it can be asked, told more, and asked again.
 */
export class Typing {
  private readonly graphHolders = new Map<GraphHolder, Facts>();
  private baseComponentOf = new Map<GraphHolder, BaseComponent>();
  baseComponents: BaseComponent[] = [];
  /** Base components whose users have no unit in common. */
  withoutCommonUnit: BaseComponent[] = [];
  private isStale = true;
  private guessed: Facts[] = [];

  constructor(private readonly layout: Layout) {}

  private facts(graphHolder: GraphHolder): Facts {
    return entryOf(this.graphHolders, graphHolder, () => {
      this.isStale = true;
      return { components: new Set(), next: new Set(), classPaths: [], file: undefined, needsBaseComponent: false };
    });
  }

  private add<Item>(set: Set<Item>, item: Item): void {
    this.isStale ||= !set.has(item);
    set.add(item);
  }

  holds(graphHolder: GraphHolder, component: Component): void {
    const facts = this.facts(graphHolder);
    if (this.guessed.includes(facts)) facts.components.clear();
    this.guessed = this.guessed.filter((other) => other !== facts);
    this.add(facts.components, component);
  }

  flows(from: GraphHolder, to: GraphHolder): void {
    this.facts(to);
    this.add(this.facts(from).next, to);
  }

  /** The holder's type is written in this file. */
  writtenIn(graphHolder: GraphHolder, file: FileFacts): void {
    this.facts(graphHolder).file ??= file;
    this.seenFrom(graphHolder, classPathOfFile(this.layout, file));
  }

  seenFrom(graphHolder: GraphHolder, classPath: ClassPath): void {
    const { classPaths } = this.facts(graphHolder);
    if (
      classPaths.some(
        ({ unit, variants }) => unit === classPath.unit && classPath.variants.every((v) => variants.includes(v)),
      )
    )
      return;
    classPaths.push(classPath);
    this.isStale = true;
  }

  widen(graphHolder: GraphHolder): void {
    this.isStale ||= !this.facts(graphHolder).needsBaseComponent;
    this.facts(graphHolder).needsBaseComponent = true;
  }

  typeOf(graphHolder: GraphHolder): GraphType {
    return this.baseComponentOf.get(graphHolder) ?? ([...this.facts(graphHolder).components][0] as Component);
  }

  baseComponentWith(component: Component): BaseComponent | undefined {
    return this.baseComponentOf.get(component);
  }

  /** Works out the types. False if nothing was told since the last time. */
  solve(): boolean {
    if (!this.isStale) return false;
    this.propagate();
    this.guessed = this.guessEmptyHolders();
    this.groupBaseComponents(this.wideHolders());
    this.isStale = false;
    return true;
  }

  private propagate(): void {
    for (const facts of this.guessed) facts.components.clear();
    const pending = new Set(this.graphHolders.values());
    for (const facts of pending) {
      pending.delete(facts);
      for (const next of [...facts.next].map((graphHolder) => this.facts(graphHolder))) {
        const before = next.components.size;
        for (const component of facts.components) next.components.add(component);
        if (next.components.size > before) pending.add(next);
      }
    }
  }

  /**
   * Dead code holds no graph, and only has to compile. It takes the type of where it leads, so as not to widen that.
   */
  private guessEmptyHolders(): Facts[] {
    const guessed: Facts[] = [];
    for (let found = true; found;) {
      found = false;
      for (const facts of this.graphHolders.values()) {
        const targets = unique([...facts.next].flatMap((graphHolder) => [...this.facts(graphHolder).components]));
        if (facts.components.size > 0 || facts.needsBaseComponent || targets.length === 0) continue;
        for (const component of targets) facts.components.add(component);
        guessed.push(facts);
        found = true;
      }
    }
    const [sole, another] = this.layout.components;
    for (const facts of sole && !another ? this.graphHolders.values() : []) {
      if (facts.components.size === 0) guessed.push(facts);
      facts.components.add(sole as Component);
    }
    return guessed;
  }

  private wideHolders(): Set<GraphHolder> {
    const isNarrow = ({ components, needsBaseComponent, classPaths }: Facts): boolean =>
      !needsBaseComponent &&
      components.size === 1 &&
      classPaths.every((classPath) => seesComponent(classPath, [...components][0] as Component));
    const wide = new Set(
      [...this.graphHolders].filter(([, facts]) => !isNarrow(facts)).map(([graphHolder]) => graphHolder),
    );
    for (const graphHolder of wide) for (const next of this.facts(graphHolder).next) wide.add(next);
    return wide;
  }

  private groupBaseComponents(wide: ReadonlySet<GraphHolder>): void {
    const leaders = new Map<GraphHolder, GraphHolder>();
    const leaderOf = (graphHolder: GraphHolder): GraphHolder => {
      let leader = graphHolder;
      for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
      if (leader !== graphHolder) leaders.set(graphHolder, leader);
      return leader;
    };
    const join = (a: GraphHolder, b: GraphHolder): void =>
      void (leaderOf(a) !== leaderOf(b) && leaders.set(leaderOf(b), leaderOf(a)));
    for (const graphHolder of wide)
      for (const other of [...this.facts(graphHolder).next, ...this.facts(graphHolder).components])
        join(graphHolder, other);
    const groups = [...groupBy(wide, leaderOf).values()];
    this.baseComponentOf = new Map();
    [this.baseComponents, this.withoutCommonUnit] = [[], []];
    const isEmpty = (graphHolders: readonly GraphHolder[]): boolean =>
      graphHolders.every((graphHolder) => this.facts(graphHolder).components.size === 0);
    for (const graphHolders of [...groups.filter((group) => !isEmpty(group)), ...groups.filter(isEmpty)])
      this.addBaseComponent(graphHolders);
  }

  private addBaseComponent(graphHolders: readonly GraphHolder[]): void {
    const facts = graphHolders.map((graphHolder) => this.facts(graphHolder));
    const members = this.layout.components.filter((component) =>
      facts.some(({ components }) => components.has(component)),
    );
    const classPaths = facts.flatMap((each) => each.classPaths);
    const users = unique([...classPaths, ...members].map(({ unit }) => unit));
    const files = [...members.map(({ model }) => model), ...facts.flatMap(({ file }) => file ?? [])];
    const unit = commonUnit(users);
    const model = files.find((file) => unitOf({ file }) === unit) ?? files[0];
    // Dead code can do with any supertype that it sees.
    let baseComponent =
      members.length === 0
        ? this.baseComponents.find((other) => users.every(({ sees }) => sees.has(other.unit)))
        : undefined;
    if (!model) return;
    if (!baseComponent) {
      baseComponent = {
        kind: 'helper',
        id: '',
        name: '',
        packageName: model.packageName,
        unit: unit ?? unitOf({ file: model }),
        model,
        members,
        variants: new Set(),
      };
      this.baseComponents.push(baseComponent);
      if (!unit) this.withoutCommonUnit.push(baseComponent);
    }
    for (const variant of [...classPaths.flatMap(({ variants }) => variants), ...members.flatMap(variantsOf)])
      baseComponent.variants.add(variant);
    for (const graphHolder of [...graphHolders, ...members]) this.baseComponentOf.set(graphHolder, baseComponent);
  }
}
