/** Minimisation with no derivatives, for criteria with kinks: the Nelder-Mead simplex, restarted until it gains nothing. */

const TOLERANCE = 1e-11;
const RESTARTS = 12;

interface Vertex {
  readonly point: Float64Array;
  readonly value: number;
}

function descend(vertexAt: (point: Float64Array) => Vertex, start: Vertex, steps: Float64Array): Vertex {
  const size = steps.length;
  let simplex = [start, ...Array.from(steps, (step, i) => vertexAt(start.point.with(i, start.point[i] + step)))];
  for (let count = 0; count < 400 * size; count++) {
    simplex.sort((a, b) => a.value - b.value || 0);
    const [best, worst] = [simplex[0], simplex[size]];
    if (worst.value - best.value < TOLERANCE) break;
    const centre = best.point.map((_, i) =>
      simplex.reduce((sum, { point }, k) => sum + (k < size ? point[i] / size : 0), 0),
    );
    const along = (share: number): Vertex =>
      vertexAt(centre.map((value, i) => value + share * (value - worst.point[i])));
    let next = along(1);
    if (next.value < best.value) {
      const further = along(2);
      if (further.value < next.value) next = further;
    } else if (next.value >= simplex[size - 1].value) {
      const reflected = next;
      next = along(reflected.value < worst.value ? 0.5 : -0.5);
      if (next.value >= Math.min(reflected.value, worst.value)) {
        simplex = simplex.map(({ point }) => vertexAt(point.map((value, i) => (value + best.point[i]) / 2)));
        continue;
      }
    }
    simplex[size] = next;
  }
  return simplex.reduce((a, b) => (b.value < a.value ? b : a));
}

/**
 * Moves `point` to a local minimum. `steps` give each variable's scale. True if two fresh simplices in a row, facing
 * opposite ways, found nothing lower: the optimality condition that can be checked at a kink.
 */
export function simplexMinimum(f: (point: Float64Array) => number, point: Float64Array, steps: Float64Array): boolean {
  const vertexAt = (at: Float64Array): Vertex => {
    const value = f(at);
    return { point: at, value: Number.isFinite(value) ? value : Infinity };
  };
  let best = vertexAt(point.slice());
  let idle = 0;
  for (let round = 0; round < RESTARTS && idle < 2 && best.value < Infinity; round++) {
    const scale = round === 0 ? 1 : round % 2 === 0 ? 0.01 : -0.01;
    const found = descend(
      vertexAt,
      best,
      steps.map((step) => scale * step),
    );
    idle = best.value - found.value < 100 * TOLERANCE ? idle + 1 : 0;
    best = found;
  }
  point.set(best.point);
  return idle === 2;
}
