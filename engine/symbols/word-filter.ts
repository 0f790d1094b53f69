const isWordByte = new Uint8Array(256);
for (let byte = 0; byte < 128; byte++) isWordByte[byte] = /[\w$]/.test(String.fromCharCode(byte)) ? 1 : 0;

/** A Bloom filter of a file's ASCII words. It rules most files out of a search without a look at their bytes. */
export function wordFilter(bytes: Uint8Array): Uint8Array {
  const filter = new Uint8Array(2 ** Math.ceil(Math.log2(Math.max(64, bytes.length / 24))));
  const mask = filter.length * 8 - 1;
  let hash = 0;
  for (let i = 0; i <= bytes.length; i++) {
    const byte = i < bytes.length ? (bytes[i] as number) : 0;
    if (isWordByte[byte]) {
      hash = Math.imul(hash ^ byte, 0x01000193);
    } else if (hash !== 0) {
      const first = (hash >>> 3) & mask;
      const second = (Math.imul(hash, 0x9e3779b1) >>> 9) & mask;
      (filter[first >>> 3] as number) |= 1 << (first & 7);
      (filter[second >>> 3] as number) |= 1 << (second & 7);
      hash = 0;
    }
  }
  return filter;
}

export function wordHash(word: string): number {
  let hash = 0;
  for (let i = 0; i < word.length; i++) hash = Math.imul(hash ^ word.charCodeAt(i), 0x01000193);
  return hash;
}

export function mayHoldWord(filter: Uint8Array, hash: number): boolean {
  const mask = filter.length * 8 - 1;
  const first = (hash >>> 3) & mask;
  const second = (Math.imul(hash, 0x9e3779b1) >>> 9) & mask;
  const bits = ((filter[first >>> 3] as number) >>> (first & 7)) & ((filter[second >>> 3] as number) >>> (second & 7));
  return hash === 0 || (bits & 1) === 1;
}

export function holdsWord(bytes: Buffer, word: string): boolean {
  for (let at = bytes.indexOf(word, 0, 'latin1'); at >= 0; at = bytes.indexOf(word, at + 1, 'latin1')) {
    if (!isWordByte[bytes[at - 1] ?? 0] && !isWordByte[bytes[at + word.length] ?? 0]) return true;
  }
  return false;
}
