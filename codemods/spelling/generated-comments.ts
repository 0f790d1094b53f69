import type { Alias } from '../../engine/plan/index.js';

/** What the new code says of itself, in either language. */
export const comments = {
  injectByClass: 'Dagger picks an overload by the declared type; this injects by the run-time class.',
  getByClass: 'For a class that is only known at run time.',
  furtherClasses: 'The next classes, as the compiler takes only so many in one method.',
  aliases: (aliases: readonly Alias[]): string => {
    const isRaw = ({ from, to }: Alias): boolean => from.type.args.length > to.type.args.length;
    const second = "Second keys, under which a parent's bindings reach a child that binds the first keys too.";
    const raw = 'Raw keys, for the code that leaves out the type arguments of a class.';
    return [...(aliases.every(isRaw) ? [] : [second]), ...(aliases.some(isRaw) ? [raw] : [])].join(' ');
  },
  chooser: (isRoot: boolean): string =>
    `Makes the ${isRoot ? '' : 'child '}component for modules that are chosen at run time.`,
  noSelection: (isRoot: boolean): string =>
    isRoot ? '"No component has these modules"' : '"This component cannot be extended"',
  boundParent: 'For a method reference that makes the children of one component.',
  moduleList: 'Modules that were chosen at run time, each as an instance or as a class.',
  listMatches: 'Whether the list has exactly these modules.',
  listGet: 'The instance, or null if the module was given as a class.',
  listAsk: 'For a combination with modules that this code cannot see.',
  factory: 'A module that builds its own component, because the code it is passed to cannot see it.',
  factoryMethod: 'Gives null if it knows no component for these modules. A root has a null parent.',
} as const;
