import { entryOf, groupBy, sortedBy } from '../../common/collections.js';
import { finding, type Finding } from '../../findings/index.js';
import { classesAt, type Point } from './injection-points.js';

/** Counts the classes that change over to dagger.android, and keeps the first reason for each that does not. */
export class Tally {
  private readonly moved = new Set<Point>();
  private readonly reasons = new Map<Point, string>();

  constructor(private readonly points: readonly Point[]) {}

  move(points: readonly Point[]): void {
    for (const point of points) this.moved.add(point);
  }

  keep(points: readonly Point[], reason: string): void {
    for (const point of points) entryOf(this.reasons, point, () => reason);
  }

  finding(): Finding {
    const classes = new Set<string>();
    const kept = new Map<string, string>();
    for (const point of this.points)
      for (const { name } of point.graphPlans.flatMap((graphPlan) => classesAt(graphPlan, point.owner))) {
        classes.add(name);
        if (!this.moved.has(point))
          entryOf(kept, name, () => this.reasons.get(point) ?? "a graph other than the application's injects it");
      }
    if (classes.size === 0) {
      const message =
        'dagger.android injects no class: no activity, fragment, service or receiver passes `this` to a graph';
      return finding('androidTally', undefined, message, { remedy: 'Nothing needs doing.' });
    }
    const message = `dagger.android injects ${classes.size - kept.size} of ${classes.size} activities, fragments, services and receivers`;
    const groups = sortedBy(
      groupBy(kept.values(), (reason) => reason),
      ([, same]) => -same.length,
    );
    const lines = groups.map(([reason, { length }]) => `${length} ${length === 1 ? 'stays' : 'stay'}: ${reason}.`);
    return finding('androidTally', undefined, message, { remedy: lines.join('\n') || 'Nothing needs doing.' });
  }
}
