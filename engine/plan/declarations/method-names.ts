import { entryOf, unique } from '../../common/collections.js';
import { lineage, subtypesOf, type Wiring } from '../../infer/index.js';
import { usagesOf, type Method, type TypeDeclaration } from '../../read/index.js';
import { programsWith } from '../calls/closed-methods.js';
import { firstFree } from '../model/java-names.js';

/** What decides whether two new methods can have one name, and each call still mean the one that it did. */
interface Overload {
  readonly arity: number;
  /** Its old name, if it keeps its parameters. */
  readonly was: string | undefined;
}

/** Names for the methods that the migration adds to the project's own classes. */
export class MethodNames {
  /** By the name of the class. */
  private readonly added = new Map<string, { readonly name: string; readonly overload?: Overload }[]>();

  constructor(private readonly wirings: readonly Wiring[]) {}

  /** A name that no class above, below or within the owners has or calls. */
  add(owners: readonly TypeDeclaration[], candidates: readonly string[], overload?: Overload): string {
    const types = unique(
      owners.flatMap((owner) =>
        programsWith(this.wirings, owner).flatMap((program) =>
          subtypesOf(program, owner).flatMap((type) => lineage(program, type)),
        ),
      ),
    );
    const mayOverload = (other: Overload | undefined): boolean =>
      !!overload && !!other && (other.arity !== overload.arity || (!!other.was && other.was === overload.was));
    // Within an inner class, a call without a receiver means that class's method of the name, if it has one.
    const inner = unique(types.map(({ file }) => file)).flatMap((file) =>
      file.types
        .filter(({ outer }) => outer)
        .flatMap((type) => programsWith(this.wirings, type).flatMap((program) => lineage(program, type))),
    );
    const isTaken = (name: string): boolean =>
      inner.some(({ methods }) => methods.some((method) => method.name === name)) ||
      types.some(
        (type) =>
          type.methods.some((method) => method.name === name) ||
          this.added.get(type.qualifiedName)?.some((other) => other.name === name && !mayOverload(other.overload)) ||
          usagesOf(type.file, name).some((use) => use.kind === 'call' && !use.target),
      );
    const name = firstFree(candidates, isTaken);
    for (const { qualifiedName } of owners) entryOf(this.added, qualifiedName, () => []).push({ name, overload });
    return name;
  }

  /** For the methods that will return the component, in the style of their class. */
  accessor(methods: readonly Method[], keepsTarget: boolean, doesMore = false): string {
    const [{ name: was, parameters }] = methods as [Method];
    const arity = parameters.length - Number(!keepsTarget);
    const owners = methods.map(({ owner }) => owner);
    const usesGetters = owners.some((owner) =>
      owner.methods.some(
        ({ name, annotations, isImplied }) => /^get\p{Lu}/u.test(name) && annotations.length === 0 && !isImplied,
      ),
    );
    const [own, other] = usesGetters ? ['getComponent', 'getInjector'] : ['component', 'injector'];
    const plain = arity > 0 ? [own, `${own}For`, other] : [own, other];
    return this.add(owners, doesMore ? [`${was}AndGetComponent`] : plain, {
      arity,
      was: keepsTarget ? was : undefined,
    });
  }
}
