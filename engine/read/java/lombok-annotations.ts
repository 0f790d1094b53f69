import { dottedName, itemsIn, type Expression } from '../facts/code-facts.js';
import { hasModifier, lastSegment, type Annotation, type Declaration, type Field } from '../facts/declaration-facts.js';
import { textOf } from '../parsing/reading-context.js';

/** The first of Lombok's annotations with one of these names. */
export function lombokAnnotation({ file, annotations }: Declaration, names: readonly string[]): Annotation | undefined {
  const isLomboks = ({ type: { name } }: Annotation): boolean =>
    name.startsWith('lombok.') ||
    file.imports.some(
      (imported) =>
        imported.name.startsWith('lombok') &&
        (imported.isWildcard || lastSegment(imported.name) === name.split('.')[0]),
    );
  return annotations.find((annotation) => names.includes(lastSegment(annotation.type.name)) && isLomboks(annotation));
}

/** The `AccessLevel` that an element of the annotation names. */
export function accessLevel(annotation: Annotation, element: string): string {
  const value = annotation.elements.find(({ name }) => name === element)?.value;
  return lastSegment((value && dottedName(value)) ?? 'PUBLIC');
}

/** What `onConstructor = @__(@Inject)`, or `onConstructor_ = @Inject`, puts on the member. */
export function annotationsPutOn(annotation: Annotation, element: string): Annotation[] {
  const unwrap = (value: Expression): Annotation[] =>
    itemsIn(value).flatMap((item) => {
      if (item.kind !== 'annotation') return [];
      const isWrapper = /^_+$/.test(item.annotation.type.name);
      return isWrapper ? item.annotation.elements.flatMap((inner) => unwrap(inner.value)) : [item.annotation];
    });
  return annotation.elements
    .filter(({ name }) => name.replace(/_+$/, '') === element)
    .flatMap(({ value }) => unwrap(value));
}

/** Also where `@Value` or `@FieldDefaults` makes it so. */
export function isFinalUnderLombok(field: Field): boolean {
  const { owner } = field;
  const defaults = textOf(lombokAnnotation(owner, ['FieldDefaults']), owner);
  const makesFinal = !!lombokAnnotation(owner, ['Value']) || /makeFinal\s*=\s*true/.test(defaults);
  return hasModifier(field, 'final') || (makesFinal && !lombokAnnotation(field, ['NonFinal']));
}

/** `@Builder.Default` takes the initial value away from the field, and leaves it to the constructors. */
export function hasBuilderDefault(field: Field): boolean {
  return lombokAnnotation(field, ['Default']) !== undefined;
}

/** Lombok's constructors take such a field, and throw for null. */
export function nonNullAnnotation({ annotations }: Declaration): Annotation | undefined {
  return annotations.find(({ type }) => /^Non[nN]ull$/.test(lastSegment(type.name)));
}

/** Whether Lombok copies the `Nullable` with this qualified name to a parameter without being told to. */
export function isCopiedByLombok(nullable: string): boolean {
  return /^(javax\.annotation|android(x|\.support)\.annotation|org\.jetbrains\.annotations|edu\.umd\.cs\.findbugs\.annotations|org\.springframework\.lang)\.Nullable$/.test(
    nullable,
  );
}
