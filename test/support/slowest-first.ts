import { BaseSequencer, type TestSpecification } from 'vitest/node';

const slowest =
  /test\/(fixtures\/(build-tools|javac)|cross-check\/fixtures|package\/install|random\/random)\.test\.ts$/;

/** Vitest starts with the largest files. These are small and take longest, so one would end up running alone. */
export class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const sorted = await super.sort(files);
    const isSlow = ({ moduleId }: TestSpecification) => slowest.test(moduleId);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}
