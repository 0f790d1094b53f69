import type { Span } from '../../common/project-file.js';
import { isOutside } from '../files/paths.js';
import { parseJavaLevel, type LevelSetting } from './build-unit.js';
import { sliceText, type Text } from './traced-text.js';

/** An argument that a build passes to javac as it is, and the statement or element that does so. */
export interface CompilerArgument {
  readonly value: Text;
  readonly span: Span;
}

/** Each `--release 8` and `--release=8`, in one argument or in two. */
export function releasesIn(args: readonly CompilerArgument[]): LevelSetting[] {
  return args.flatMap(({ value, span }, index) => {
    const start = args[index - 1]?.value.text === '--release' ? 0 : /^--release[= ]/.exec(value.text)?.[0].length;
    if (start === undefined) return [];
    const { text, pieces } = sliceText(value, start, value.text.length);
    const [level, origin] = [parseJavaLevel(text), pieces.length === 1 ? pieces[0]?.origin : undefined];
    return level === undefined ? [] : { level, span: origin && !isOutside(origin.file.path) ? origin : span };
  });
}
