/** The value of an integer literal of Java or Kotlin, before it is cut to the bits of its type. */
export function integerOf(text: string): bigint | undefined {
  const digits = text
    .replaceAll('_', '')
    .toLowerCase()
    .replace(/u?l?$/, '')
    .replace(/^0(?=\d)/, '0o');
  return /^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(digits) ? BigInt(digits) : undefined;
}

/** The value of a floating-point literal, rounded to its type. */
export function floatingOf(text: string): { value: number; typeName: string } {
  const digits = text.replaceAll('_', '').toLowerCase();
  const [, whole, fraction = '', exponent] = /^0x([\da-f]*)\.?([\da-f]*)p([-+]?\d+)/.exec(digits) ?? [];
  const value = exponent
    ? (parseInt(`${whole}${fraction}`, 16) / 16 ** fraction.length) * 2 ** Number(exponent)
    : parseFloat(digits);
  return digits.endsWith('f') ? { value: Math.fround(value), typeName: 'float' } : { value, typeName: 'double' };
}
