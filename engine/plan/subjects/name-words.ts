import { unique } from '../../common/collections.js';
import { nesting, type TypeDeclaration } from '../../read/index.js';

const longestName = 50;

/** `OBDServiceModule` has `OBD`, `Service` and `Module`. */
export function wordsOf(name: string): string[] {
  return name.split(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u).filter(Boolean);
}

/** One name from several. A word that two of them have is said once, in the later place. */
export function joined(...names: string[]): string {
  return unique(names.flatMap(wordsOf).reverse()).reverse().join('');
}

/** The name, and where that is too long, its ways to lose a run of words. The first and last words say most. */
export function fitted(stem: string, suffix: string): string[] {
  if (stem.length + suffix.length <= longestName) return [stem + suffix];
  const words = wordsOf(stem);
  const starts = [...words.keys()].slice(0, -1);
  const middle = Math.floor(words.length / 2);
  const shorter = [...starts.slice(1, middle + 1).reverse(), ...starts.slice(middle + 1), 0].flatMap(
    (start) =>
      starts
        .slice(start)
        .map((end) => [...words.slice(0, start), ...words.slice(end + 1), suffix].join(''))
        .find(({ length }) => length <= longestName) ?? [],
  );
  return [...shorter, stem.slice(0, longestName - suffix.length) + suffix];
}

function without(name: string, noise: RegExp): string {
  return wordsOf(name)
    .filter((word) => !noise.test(word))
    .join('');
}

/** What a class is about, apart from its taking part in injection: `Service` for `InjectingService`. */
export function classStem({ name }: TypeDeclaration): string {
  return without(name.replace(/Kt$/, ''), /^(Abstract|Dagger|Inject(able|ed|ing|ion|or)?|Modules?|Components?)$/);
}

export function outermost(type: TypeDeclaration): TypeDeclaration {
  return nesting(type).at(-1) ?? type;
}

/** What a module is about, the plainest first. A nested module with a stock name says less than the class around it. */
export function moduleStems(module: TypeDeclaration): string[] {
  const own = without(module.name.replace(/(Dagger|Di|DI)Modules?$/, ''), /^Modules?$/);
  const outer = module.outer && without(outermost(module).name, /^Modules?$/);
  if (!outer) return own ? [own] : [];
  const isStock = !without(own, /^(Tests?|Testing|Wiring|Bindings|Defaults?|Mocks?|Fakes?|Stubs?|Overrides?|For|My)$/);
  const both = joined(without(outer, /^Tests?$/), own);
  return isStock ? [outer, joined(outer, own)] : [own, both, joined(outer, own)];
}

/** The word in a name that says what sort of part of a program it is, if it ends in one. */
export function roleIn(name: string): string | undefined {
  return /(Activity|Fragment|Screen|Service|Receiver|Dialog|View|Controller|Presenter|Page|Window|Request|Session|Job|Worker)$/.exec(
    name,
  )?.[1];
}
