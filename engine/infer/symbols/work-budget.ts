import type { Code } from '../../read/index.js';

/** Ends the whole inference. Unlike the limits on single calls, nothing catches it and goes on. */
export class OutOfWork extends Error {}

/**
 * One count of steps for all phases and variants of the inference, since work that is within every single limit can
 * still multiply. It counts steps and not time, so that a project gets the same answer on every machine.
 */
export class WorkBudget {
  /** The call that is being worked on, to which a finding can point. */
  place: Code | undefined;
  private left = Infinity;

  spend(steps: number): void {
    if ((this.left -= steps) < 0) throw new OutOfWork();
  }

  /** Undefined if the steps run out. Afterwards there is no limit: a review may ask about the result without end. */
  within<Result>(steps: number, work: () => Result): Result | undefined {
    this.left = steps;
    try {
      return work();
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    } finally {
      this.left = Infinity;
    }
  }
}
