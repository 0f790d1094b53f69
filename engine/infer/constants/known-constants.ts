import { literal, stringName, wrapped, type Literal } from './folding.js';

function sizes(bits: number): Record<string, Literal> {
  const [size, bytes] = [literal(bits, 'int'), literal(bits / 8, 'int')];
  return { SIZE: size, SIZE_BITS: size, BYTES: bytes, SIZE_BYTES: bytes };
}

function integer(typeName: string, bits: number): Record<string, Literal> {
  const min = typeName === 'char' ? 0n : 1n << BigInt(bits - 1);
  return { MIN_VALUE: wrapped(min, typeName), MAX_VALUE: wrapped(min - 1n, typeName), ...sizes(bits) };
}

function floating(typeName: string, bits: number, min: number, max: number): Record<string, Literal> {
  const values = { MIN_VALUE: min, MAX_VALUE: max, NaN, POSITIVE_INFINITY: Infinity, NEGATIVE_INFINITY: -Infinity };
  return { ...all(typeName, values), ...sizes(bits) };
}

function all(typeName: string, values: Record<string, Literal['value']>): Record<string, Literal> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, literal(value, typeName)]));
}

const owners: Record<string, Record<string, Literal>> = {
  'java.lang.Byte': integer('byte', 8),
  'java.lang.Short': integer('short', 16),
  'java.lang.Character': integer('char', 16),
  'java.lang.Integer': integer('int', 32),
  'java.lang.Long': integer('long', 64),
  'java.lang.Float': floating('float', 32, 2 ** -149, (2 - 2 ** -23) * 2 ** 127),
  'java.lang.Double': floating('double', 64, Number.MIN_VALUE, Number.MAX_VALUE),
  'java.lang.Math': all('double', { PI: Math.PI, E: Math.E }),
  'java.lang.Thread': all('int', { MIN_PRIORITY: 1, NORM_PRIORITY: 5, MAX_PRIORITY: 10 }),
  'java.util.jar.JarFile': all(stringName, { MANIFEST_NAME: 'META-INF/MANIFEST.MF' }),
  'java.util.logging.Logger': all(stringName, { GLOBAL_LOGGER_NAME: 'global' }),
};

const constants = new Map(Object.entries(owners).map(([owner, fields]) => [owner, new Map(Object.entries(fields))]));

/** The value of one of the JDK's common constants. */
export function knownConstant(owner: string, name: string): Literal | undefined {
  return constants.get(owner)?.get(name);
}
