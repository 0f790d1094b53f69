import type { Finding } from '../findings/index.js';

/** What a cross-check came to. Plain data. */
export interface CrossCheck {
  readonly verdict: 'agree' | 'differ' | 'cannot-judge';
  /** The Dagger 2 release that judged. Undefined if the check ended before it was known. */
  readonly daggerVersion: string | undefined;
  /** How many were compared: classes in `injects` and `staticInjections`, once for each graph that serves them. */
  readonly entries: number;
  /** How many providers and constructors those entries reach. */
  readonly bindings: number;
  /** The names of the build variants that were checked. */
  readonly variants: readonly string[];
  /** The differences, and the reasons why something could not be judged. Empty if the two agree. */
  readonly findings: readonly Finding[];
  /** What the verdict takes on trust in this project. */
  readonly assumptions: readonly Assumption[];
  /** What no cross-check can see, as sentences. */
  readonly blindSpots: readonly string[];
}

export interface Assumption {
  /** One sentence. */
  readonly text: string;
  /** The classes, calls or files that it is about. */
  readonly subjects: readonly string[];
}
