import { entryOf, groupBy, unique } from '../../common/collections.js';
import { unitOf } from '../../infer/index.js';
import type { FileFacts } from '../../read/index.js';
import { commonUnit, seesComponent, variantsOf, viewFrom, type Viewpoint } from '../model/class-paths.js';
import type { Component, Family, GraphType, Layout } from '../model/graph-plans.js';

/** Anything that needs a type in place of `ObjectGraph`: a holder from the source, or a method that the plan adds. */
export type Slot = object | string;

interface Facts {
  readonly components: Set<Component>;
  readonly next: Set<Slot>;
  readonly viewpoints: Viewpoint[];
  file: FileFacts | undefined;
  needsFamily: boolean;
}

/**
 * Gives each slot the one component that it can hold, or else a supertype for all that it can. What it is told only ever
 * widens a type, so it can be asked, told more, and asked again.
 */
export class Typing {
  private readonly slots = new Map<Slot, Facts>();
  private familyOf = new Map<Slot, Family>();
  families: Family[] = [];
  /** Families whose users have no unit in common. */
  homeless: Family[] = [];
  private isStale = true;
  private guessed: Facts[] = [];

  constructor(private readonly layout: Layout) {}

  private facts(slot: Slot): Facts {
    return entryOf(this.slots, slot, () => {
      this.isStale = true;
      return { components: new Set(), next: new Set(), viewpoints: [], file: undefined, needsFamily: false };
    });
  }

  private add<Item>(set: Set<Item>, item: Item): void {
    this.isStale ||= !set.has(item);
    set.add(item);
  }

  holds(slot: Slot, component: Component): void {
    const facts = this.facts(slot);
    if (this.guessed.includes(facts)) facts.components.clear();
    this.guessed = this.guessed.filter((other) => other !== facts);
    this.add(facts.components, component);
  }

  flows(from: Slot, to: Slot): void {
    this.facts(to);
    this.add(this.facts(from).next, to);
  }

  /** The slot's type is written in this file. */
  writtenIn(slot: Slot, file: FileFacts): void {
    this.facts(slot).file ??= file;
    this.seenFrom(slot, viewFrom(this.layout, file));
  }

  seenFrom(slot: Slot, viewpoint: Viewpoint): void {
    const { viewpoints } = this.facts(slot);
    if (
      viewpoints.some(
        ({ unit, variants }) => unit === viewpoint.unit && viewpoint.variants.every((v) => variants.includes(v)),
      )
    )
      return;
    viewpoints.push(viewpoint);
    this.isStale = true;
  }

  widen(slot: Slot): void {
    this.isStale ||= !this.facts(slot).needsFamily;
    this.facts(slot).needsFamily = true;
  }

  typeOf(slot: Slot): GraphType {
    return this.familyOf.get(slot) ?? ([...this.facts(slot).components][0] as Component);
  }

  familyWith(component: Component): Family | undefined {
    return this.familyOf.get(component);
  }

  /** Works out the types. False if nothing was told since the last time. */
  solve(): boolean {
    if (!this.isStale) return false;
    this.propagate();
    this.guessed = this.guessEmptySlots();
    this.groupFamilies(this.wideSlots());
    this.isStale = false;
    return true;
  }

  private propagate(): void {
    for (const facts of this.guessed) facts.components.clear();
    const pending = new Set(this.slots.values());
    for (const facts of pending) {
      pending.delete(facts);
      for (const next of [...facts.next].map((slot) => this.facts(slot))) {
        const before = next.components.size;
        for (const component of facts.components) next.components.add(component);
        if (next.components.size > before) pending.add(next);
      }
    }
  }

  /** Dead code holds no graph, and only has to compile. It takes the type of where it leads, so as not to widen that. */
  private guessEmptySlots(): Facts[] {
    const guessed: Facts[] = [];
    for (let found = true; found;) {
      found = false;
      for (const facts of this.slots.values()) {
        const targets = unique([...facts.next].flatMap((slot) => [...this.facts(slot).components]));
        if (facts.components.size > 0 || facts.needsFamily || targets.length === 0) continue;
        for (const component of targets) facts.components.add(component);
        guessed.push(facts);
        found = true;
      }
    }
    const [sole, another] = this.layout.components;
    for (const facts of sole && !another ? this.slots.values() : []) {
      if (facts.components.size === 0) guessed.push(facts);
      facts.components.add(sole as Component);
    }
    return guessed;
  }

  private wideSlots(): Set<Slot> {
    const isNarrow = ({ components, needsFamily, viewpoints }: Facts): boolean =>
      !needsFamily &&
      components.size === 1 &&
      viewpoints.every((viewpoint) => seesComponent(viewpoint, [...components][0] as Component));
    const wide = new Set([...this.slots].filter(([, facts]) => !isNarrow(facts)).map(([slot]) => slot));
    for (const slot of wide) for (const next of this.facts(slot).next) wide.add(next);
    return wide;
  }

  private groupFamilies(wide: ReadonlySet<Slot>): void {
    const leaders = new Map<Slot, Slot>();
    const leaderOf = (slot: Slot): Slot => {
      let leader = slot;
      for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
      if (leader !== slot) leaders.set(slot, leader);
      return leader;
    };
    const join = (a: Slot, b: Slot): void =>
      void (leaderOf(a) !== leaderOf(b) && leaders.set(leaderOf(b), leaderOf(a)));
    for (const slot of wide)
      for (const other of [...this.facts(slot).next, ...this.facts(slot).components]) join(slot, other);
    const groups = [...groupBy(wide, leaderOf).values()];
    this.familyOf = new Map();
    [this.families, this.homeless] = [[], []];
    const isEmpty = (slots: readonly Slot[]): boolean => slots.every((slot) => this.facts(slot).components.size === 0);
    for (const slots of [...groups.filter((group) => !isEmpty(group)), ...groups.filter(isEmpty)])
      this.addFamily(slots);
  }

  private addFamily(slots: readonly Slot[]): void {
    const facts = slots.map((slot) => this.facts(slot));
    const members = this.layout.components.filter((component) =>
      facts.some(({ components }) => components.has(component)),
    );
    const viewpoints = facts.flatMap((each) => each.viewpoints);
    const users = unique([...viewpoints, ...members].map(({ unit }) => unit));
    const files = [...members.map(({ model }) => model), ...facts.flatMap(({ file }) => file ?? [])];
    const unit = commonUnit(users);
    const model = files.find((file) => unitOf({ file }) === unit) ?? files[0];
    // Dead code can do with any supertype that it sees.
    let family =
      members.length === 0 ? this.families.find((other) => users.every(({ sees }) => sees.has(other.unit))) : undefined;
    if (!model) return;
    if (!family) {
      family = {
        kind: 'helper',
        id: '',
        name: '',
        packageName: model.packageName,
        unit: unit ?? unitOf({ file: model }),
        model,
        members,
        variants: new Set(),
      };
      this.families.push(family);
      if (!unit) this.homeless.push(family);
    }
    for (const variant of [...viewpoints.flatMap(({ variants }) => variants), ...members.flatMap(variantsOf)])
      family.variants.add(variant);
    for (const slot of [...slots, ...members]) this.familyOf.set(slot, family);
  }
}
