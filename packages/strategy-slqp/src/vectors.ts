// An iteration makes dozens of short-lived vectors. A typed array with a buffer of its own costs about a microsecond, which
// for a small model is more than the arithmetic on it, so short vectors are cut from a shared slab. None is handed out twice.

const SLAB_LENGTH = 4096;
const LONGEST_SHARED = SLAB_LENGTH / 8;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

export function zeros(length: number): Float64Array {
  if (length > LONGEST_SHARED || length === 0) return new Float64Array(length);
  if (used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(SLAB_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, (used - length) * Float64Array.BYTES_PER_ELEMENT, length);
}

export function copy(values: Float64Array): Float64Array {
  const result = zeros(values.length);
  result.set(values);
  return result;
}

/** `a + multiple · b`. */
export function plus(a: Float64Array, multiple: number, b: Float64Array): Float64Array {
  const result = zeros(a.length);
  for (let k = 0; k < result.length; k++) result[k] = a[k] + multiple * b[k];
  return result;
}
