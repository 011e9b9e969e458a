/** Dense matrices, stored row by row. Only `solveLinear` takes one that is not symmetric. */
import { timesRows } from './wasm/products.ts';

/**
 * Writes the lower Cholesky factor of `matrix` to `factor`. False if the matrix is not positive definite, taken to
 * mean that a pivot falls to `tolerance` times its diagonal entry; so the units of the variables do not matter.
 */
export function cholesky(matrix: Float64Array, size: number, factor: Float64Array, tolerance: number): boolean {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = matrix[i * size + j];
      for (let k = 0; k < j; k++) sum -= factor[i * size + k] * factor[j * size + k];
      if (j < i) factor[i * size + j] = sum / factor[j * size + j];
      else if (sum > 0 && sum > tolerance * matrix[i * size + i]) factor[i * size + i] = Math.sqrt(sum);
      else return false;
    }
  }
  return true;
}

/** Replaces `vector` by L^-1 vector, and returns its squared length, which is vector' (L L')^-1 vector. */
export function forwardSolve(factor: Float64Array, size: number, vector: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[k];
    vector[i] = sum / factor[i * size + i];
    squares += vector[i] * vector[i];
  }
  return squares;
}

/** Replaces `vector` by L'^-1 vector. */
export function backSolve(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = size - 1; i >= 0; i--) {
    let sum = vector[i];
    for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * vector[k];
    vector[i] = sum / factor[i * size + i];
  }
}

/** Fills a symmetric matrix from its lower triangle, which lies row by row in `packed` from `offset` on. */
export function unpackSymmetric(packed: Float64Array, offset: number, size: number, matrix: Float64Array): void {
  for (let i = 0, k = offset; i < size; i++) {
    for (let j = 0; j <= i; j++, k++) matrix[i * size + j] = matrix[j * size + i] = packed[k];
  }
}

/** Turns the two rows or columns that start at p and q and go on by `step`. */
function rotate(matrix: Float64Array, size: number, p: number, q: number, step: number, c: number, s: number): void {
  for (let k = 0; k < size; k++) {
    const a = matrix[p + k * step];
    const b = matrix[q + k * step];
    matrix[p + k * step] = c * a - s * b;
    matrix[q + k * step] = s * a + c * b;
  }
}

/** Jacobi's method. Leaves the eigenvalues on the diagonal of `matrix`, and the eigenvectors in the columns of `vectors`. */
export function diagonalise(matrix: Float64Array, size: number, vectors: Float64Array): void {
  vectors.fill(0);
  for (let i = 0; i < size; i++) vectors[i * size + i] = 1;
  for (let sweep = 0, rotated = true; rotated && sweep < 50; sweep++) {
    rotated = false;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const off = matrix[p * size + q];
        const pp = matrix[p * size + p];
        const qq = matrix[q * size + q];
        if (!(Math.abs(off) > 1e-17 * (Math.abs(pp) + Math.abs(qq)))) continue;
        rotated = true;
        const cotangent = (qq - pp) / (2 * off);
        const t = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
        const c = 1 / Math.sqrt(1 + t * t);
        rotate(matrix, size, p, q, size, c, t * c);
        rotate(matrix, size, p * size, q * size, 1, c, t * c);
        rotate(vectors, size, p, q, size, c, t * c);
        matrix[p * size + q] = matrix[q * size + p] = 0;
      }
    }
  }
}

/** Over the length of `b`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < b.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Replaces `vector` by matrix^-1 vector, and returns it: Gaussian elimination with pivoting, on a copy of any square matrix. */
export function solveLinear(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const rows = Array.from(vector, (value, i) => [...matrix.subarray(i * size, (i + 1) * size), value]);
  for (let k = 0; k < size; k++) {
    const best = rows.reduce((pivot, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[pivot][k]) ? i : pivot), k);
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (const row of rows) {
      const factor = row === rows[k] ? 0 : row[k] / rows[k][k];
      for (let j = k; j <= size; j++) row[j] -= factor * rows[k][j];
    }
  }
  rows.forEach((row, k) => (vector[k] = row[size] / row[k]));
  return vector;
}

/** The inverse of the matrix whose Cholesky factor this is: the products of the columns of L^-1. */
export function inverseFrom(factor: Float64Array, size: number): Float64Array {
  const columns = new Float64Array(size * size);
  for (let unit = 0, row = 0; unit < size; unit++, row += size) {
    for (let i = unit; i < size; i++) {
      let sum = Number(i === unit);
      for (let k = unit; k < i; k++) sum -= factor[i * size + k] * columns[row + k];
      columns[row + i] = sum / factor[i * size + i];
    }
  }
  return timesRows(columns, columns);
}

/** `entry` is asked for the lower triangle. */
export function symmetric(size: number, entry: (i: number, j: number) => number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = entry(i, j);
  return matrix;
}

export const rowsOf = (matrix: Float64Array, size: number): Float64Array[] =>
  Array.from({ length: matrix.length / size }, (_, i) => matrix.subarray(i * size, (i + 1) * size));

export const traceOf = (matrix: Float64Array, size: number): number =>
  rowsOf(matrix, size).reduce((sum, row, i) => sum + row[i], 0);

/** Takes the parts along orthonormal columns out of a vector, in place. */
export function project(basis: readonly Float64Array[], vector: Float64Array): Float64Array {
  for (const unit of basis) {
    const share = dot(unit, vector);
    for (let k = 0; k < vector.length; k++) vector[k] -= share * unit[k];
  }
  return vector;
}

/** Undefined if one column lies in the span of the others. */
export function orthonormal(columns: readonly Float64Array[]): Float64Array[] | undefined {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const rest = project(basis, project(basis, column.slice()));
    const length = Math.sqrt(dot(rest, rest));
    if (!(length > 1e-7 * Math.sqrt(dot(column, column)))) return undefined;
    basis.push(rest.map((value) => value / length));
  }
  return basis;
}
