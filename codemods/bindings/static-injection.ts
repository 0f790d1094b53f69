import { unique } from '../../engine/common/collections.js';
import { capitalized, type Plan, type StaticFields } from '../../engine/plan/index.js';
import { isKotlin } from '../../engine/read/index.js';
import type { Codemod } from '../spelling/codemod.js';
import { annotationText, qualifierText, typeText } from '../spelling/java-type-text.js';
import { kotlinParameterType, kotlinQualifier } from '../spelling/kotlin-type-text.js';
import { change } from '../spelling/make-change.js';
import { addMember, block, javadoc, paragraphs, removeAll } from '../spelling/text-edits.js';

export const staticInjection: Codemod = {
  id: 'static-injection',
  explanation:
    'Dagger 2 does not inject static fields. Where injectStatics() set them, it now injects a nested class that assigns them.',
  changes: (plan) =>
    plan.statics.map((statics) => {
      const { type, fields, holder } = statics;
      const edits = [
        ...removeAll(type.file, unique(fields.flatMap(({ annotations }) => annotations))),
        ...(holder ? [addMember(type, holderLines(plan, statics))] : []),
      ];
      const title = holder
        ? `Set the static fields of ${type.name} through ${type.name}.${holder}`
        : `Remove @Inject from the static fields of ${type.name}`;
      return change(staticInjection, `${type.file.source.path}#${type.qualifiedName}`, title, { edits });
    }),
};

/** One method for each field, so that a field is set before the next one's value is built, as in Dagger 1. */
function holderLines(plan: Plan, { type, fields, holder }: StaticFields): string[] {
  const setters = fields.map(({ field: { name }, key, nullable }) => {
    if (isKotlin(type)) {
      const written = `${kotlinQualifier(key)}${name}: ${kotlinParameterType(key.type, plan)}${nullable ? '?' : ''}`;
      return block(`${annotationText('javax.inject.Inject')} fun set${capitalized(name)}(${written})`, [
        `${type.name}.${name} = ${name}`,
      ]);
    }
    const parameter = `${qualifierText(key)}${nullable ? `${annotationText(nullable)} ` : ''}${typeText(key.type, plan)} ${name}`;
    return block(`${annotationText('javax.inject.Inject')} void set${capitalized(name)}(${parameter})`, [
      `${type.name}.${name} = ${name};`,
    ]);
  });
  return [
    ...javadoc('Injecting an instance of this class sets the static fields.'),
    ...block(`${isKotlin(type) ? '' : 'public static final '}class ${holder}`, paragraphs(setters)),
  ];
}
