import {
  isPrimitiveName,
  kotlinClasses,
  objectGraphName,
  printable,
  printAnnotation,
  type Key,
  type Type,
} from '../../engine/infer/index.js';
import type { Plan } from '../../engine/plan/index.js';
import type { FileFacts } from '../../engine/read/index.js';
import { className } from '../../engine/render/index.js';

const builtIn = new Map([
  ...[...kotlinClasses]
    .filter(([name]) => !name.startsWith('Mutable'))
    .map(([name, jvmName]) => [jvmName, name] as const),
  ...['Boolean', 'Byte', 'Short', 'Long', 'Float', 'Double'].map((name) => [`java.lang.${name}`, name] as const),
  ['java.lang.Integer', 'Int'],
  ['java.lang.Character', 'Char'],
]);

function nameText(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  if (type.variable) return type.name;
  return (
    builtIn.get(type.name) ?? className((type.name === objectGraphName && plan?.boundGraphType) || printable(type))
  );
}

/** As a result type, which gets no wildcards unless it asks for them. */
export function kotlinType(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  if (type.dimensions > 0) {
    const element = kotlinType({ ...type, dimensions: type.dimensions - 1 }, plan);
    return type.dimensions === 1 && isPrimitiveName(type.name) ? `${element}Array` : `Array<${element}>`;
  }
  const argument = (arg: Type): string => {
    if (arg.name !== '?' || !arg.args[0]) return arg.name === '?' ? '*' : kotlinType(arg, plan);
    const isCovariant = arg.variance === 'extends' && builtIn.has(type.name);
    return `${isCovariant ? '@JvmWildcard' : arg.variance === 'super' ? 'in' : 'out'} ${kotlinType(arg.args[0], plan)}`;
  };
  const args = type.args.length > 0 ? type.args.map(argument) : (type.declaration?.typeParameters ?? []).map(() => '*');
  return nameText(type, plan) + (args.length > 0 ? `<${args.join(', ')}>` : '');
}

/** Kotlin would add wildcards to a parameter's type, and Dagger would then take it for another key. */
export function kotlinParameterType(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  return `${type.args.length > 0 ? '@JvmSuppressWildcards ' : ''}${kotlinType(type, plan)}`;
}

export function kotlinClass(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  return `${nameText(type, plan)}::class`;
}

/** `Int::class.java` is the primitive class, and Dagger was asked for the box. */
export function javaClass(type: Type, plan?: Pick<Plan, 'boundGraphType'>): string {
  const isBox = /^java\.lang\.(Boolean|Byte|Short|Integer|Long|Float|Double|Character)$/.test(type.name);
  return `${kotlinClass(type, plan)}.${isBox ? 'javaObjectType' : 'java'}`;
}

/** With a space after it, or empty. */
export function kotlinQualifier({ qualifier }: Pick<Key, 'qualifier'>, site = ''): string {
  return qualifier ? `@${site}${printAnnotation(qualifier, nameText, 'kotlin').slice(1)} ` : '';
}

/** Array literals came with Kotlin 1.2, so they are used only beside code that has them. */
export function kotlinBrackets({ types }: FileFacts): [string, string] {
  const values = types.flatMap(({ annotations }) =>
    annotations.flatMap(({ elements }) => elements.map(({ value }) => value)),
  );
  return values.some(({ kind }) => kind === 'array') ? ['[', ']'] : ['arrayOf(', ')'];
}
