/** Generators that add point masses at 0 and 1. */
import { formula } from '../../formula/translate.ts';
import { withMasses } from '../atoms.ts';
import { nameValues, parametersOf, type Signature } from '../definition.ts';
import { joinParameters } from '../family.ts';
import type { Generator } from '../generator.ts';

function inflated(signature: Signature, masses: Readonly<Record<number, string>>): Generator {
  const own = parametersOf(signature);
  return {
    ...signature,
    bases: ['base'],
    formula: Object.entries(masses)
      .map(([point, mass]) => `P(${point}) gains ${mass}`)
      .join(', '),
    apply: ([base]) =>
      withMasses(
        base,
        `${signature.name}(${base.name})`,
        joinParameters(base.parameters, own),
        Object.entries(masses).map(([point, mass]) => ({
          point: Number(point),
          mass: (values) => formula(mass, nameValues(own, values.slice(base.parameters.length))),
        })),
      ),
  };
}

export const INFLATED: readonly Generator[] = [
  inflated({ name: 'zero_inflated', description: 'A point mass at 0', parameters: { mass: 'unit' } }, { 0: 'mass' }),
  inflated({ name: 'one_inflated', description: 'A point mass at 1', parameters: { mass: 'unit' } }, { 1: 'mass' }),
  inflated(
    {
      name: 'zero_one_inflated',
      description: 'Point masses at 0 and 1; p is the share of ones among them',
      parameters: { mass: 'unit', p: 'unit' },
    },
    { 0: 'mass - mass * p', 1: 'mass * p' },
  ),
];
