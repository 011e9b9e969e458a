import type { Definition } from '../definition.ts';
import { asymmetricExponentialPower } from './asymmetric-exponential-power.ts';
import { betaGeneralizedGamma } from './beta-generalized-gamma.ts';
import { betaInverseWeibull } from './beta-inverse-weibull.ts';
import { betaMean } from './beta-mean.ts';
import { betaWeibull } from './beta-weibull.ts';
import { beta } from './beta.ts';
import { binomial } from './binomial.ts';
import { birnbaumSaunders } from './birnbaum-saunders.ts';
import { burr12 } from './burr12.ts';
import { cauchy } from './cauchy.ts';
import { chen } from './chen.ts';
import { conwayMaxwellPoisson } from './conway-maxwell-poisson.ts';
import { doublePoisson } from './double-poisson.ts';
import { doublyCensoredProportionalHazardNormal } from './doubly-censored-proportional-hazard-normal.ts';
import { exponential } from './exponential.ts';
import { exponential2 } from './exponential2.ts';
import { exponentiatedGeneralizedGamma } from './exponentiated-generalized-gamma.ts';
import { exponentiatedLomax } from './exponentiated-lomax.ts';
import { exponentiatedPowerIshita } from './exponentiated-power-ishita.ts';
import { exponentiatedWeibull } from './exponentiated-weibull.ts';
import { extendedOddWeibullInverseRayleigh } from './extended-odd-weibull-inverse-rayleigh.ts';
import { feller } from './feller.ts';
import { flexibleGeneralizedGamma } from './flexible-generalized-gamma.ts';
import { frechet } from './frechet.ts';
import { g0 } from './g0.ts';
import { gammaInverseWeibull } from './gamma-inverse-weibull.ts';
import { gamma } from './gamma.ts';
import { gammaMean } from './gamma-mean.ts';
import { generalizedExponential } from './generalized-exponential.ts';
import { generalizedGammaBinomial } from './generalized-gamma-binomial.ts';
import { generalizedGammaGeometric } from './generalized-gamma-geometric.ts';
import { generalizedGammaLogarithmic } from './generalized-gamma-logarithmic.ts';
import { generalizedGammaPoisson } from './generalized-gamma-poisson.ts';
import { generalizedGamma } from './generalized-gamma.ts';
import { generalizedInverseWeibull } from './generalized-inverse-weibull.ts';
import { generalizedInvertedExponential } from './generalized-inverted-exponential.ts';
import { generalizedPoisson } from './generalized-poisson.ts';
import { generalizedRayleigh } from './generalized-rayleigh.ts';
import { generalizedWeibull } from './generalized-weibull.ts';
import { geometricExtremeExponential } from './geometric-extreme-exponential.ts';
import { geometric } from './geometric.ts';
import { gompertz } from './gompertz.ts';
import { gumbel } from './gumbel.ts';
import { halfNormal } from './half-normal.ts';
import { inverseGaussian } from './inverse-gaussian.ts';
import { inverseToppLeone } from './inverse-topp-leone.ts';
import { ishita } from './ishita.ts';
import { kotz } from './kotz.ts';
import { kumaraswamyGeneralizedGamma } from './kumaraswamy-generalized-gamma.ts';
import { kumaraswamyInverseWeibull } from './kumaraswamy-inverse-weibull.ts';
import { kumaraswamy } from './kumaraswamy.ts';
import { kummerBetaGeneralizedGamma } from './kummer-beta-generalized-gamma.ts';
import { kummerBeta } from './kummer-beta.ts';
import { laplace } from './laplace.ts';
import { lindley } from './lindley.ts';
import { logistic } from './logistic.ts';
import { logistic1 } from './logistic1.ts';
import { loglogistic } from './loglogistic.ts';
import { lognormal } from './lognormal.ts';
import { lomaxInverseWeibull } from './lomax-inverse-weibull.ts';
import { lomax } from './lomax.ts';
import { marshallOlkinInverseWeibull } from './marshall-olkin-inverse-weibull.ts';
import { modifiedKiesExponential } from './modified-kies-exponential.ts';
import { negativeBinomial } from './negative-binomial.ts';
import { normal } from './normal.ts';
import { oddLogLogisticGeneralizedGamma } from './odd-log-logistic-generalized-gamma.ts';
import { oddWeibullInverseToppLeone } from './odd-weibull-inverse-topp-leone.ts';
import { oneInflatedBeta } from './one-inflated-beta.ts';
import { oneInflatedKumaraswamy } from './one-inflated-kumaraswamy.ts';
import { pareto } from './pareto.ts';
import { poisson } from './poisson.ts';
import { powerExponential } from './power-exponential.ts';
import { powerGeneralizedWeibull } from './power-generalized-weibull.ts';
import { powerLindley } from './power-lindley.ts';
import { powerLomax } from './power-lomax.ts';
import { powerModifiedLindley } from './power-modified-lindley.ts';
import { proportionalHazardNormal } from './proportional-hazard-normal.ts';
import { rayleigh } from './rayleigh.ts';
import { standardLogistic1 } from './standard-logistic1.ts';
import { studentT } from './student-t.ts';
import { touchard } from './touchard.ts';
import { transmutedInverseWeibull } from './transmuted-inverse-weibull.ts';
import { triangular } from './triangular.ts';
import { uniform } from './uniform.ts';
import { unitBirnbaumSaunders } from './unit-birnbaum-saunders.ts';
import { unitBurr3 } from './unit-burr3.ts';
import { unitGeneralizedInverseWeibull } from './unit-generalized-inverse-weibull.ts';
import { unitGompertz } from './unit-gompertz.ts';
import { unitProportionalHazardNormal } from './unit-proportional-hazard-normal.ts';
import { unitWeibull } from './unit-weibull.ts';
import { weibullInverseWeibull } from './weibull-inverse-weibull.ts';
import { weibullPvfFrailty } from './weibull-pvf-frailty.ts';
import { weibull } from './weibull.ts';
import { weibull3 } from './weibull3.ts';
import { zeroInflatedKumaraswamy } from './zero-inflated-kumaraswamy.ts';
import { zeroOneInflatedKumaraswamy } from './zero-one-inflated-kumaraswamy.ts';

/** The built-in families. Listing one here enrols it in the test battery and the reference page. */
export const FAMILIES: readonly Definition[] = [
  asymmetricExponentialPower,
  betaGeneralizedGamma,
  betaInverseWeibull,
  betaMean,
  betaWeibull,
  beta,
  binomial,
  birnbaumSaunders,
  burr12,
  cauchy,
  chen,
  conwayMaxwellPoisson,
  doublePoisson,
  exponential,
  exponential2,
  exponentiatedGeneralizedGamma,
  exponentiatedLomax,
  exponentiatedPowerIshita,
  exponentiatedWeibull,
  extendedOddWeibullInverseRayleigh,
  feller,
  flexibleGeneralizedGamma,
  frechet,
  g0,
  gammaInverseWeibull,
  gamma,
  gammaMean,
  generalizedExponential,
  generalizedGammaBinomial,
  generalizedGammaGeometric,
  generalizedGammaLogarithmic,
  generalizedGammaPoisson,
  generalizedGamma,
  generalizedInverseWeibull,
  generalizedInvertedExponential,
  generalizedPoisson,
  generalizedRayleigh,
  generalizedWeibull,
  geometricExtremeExponential,
  geometric,
  gompertz,
  gumbel,
  halfNormal,
  inverseGaussian,
  inverseToppLeone,
  ishita,
  kotz,
  kumaraswamyGeneralizedGamma,
  kumaraswamyInverseWeibull,
  kumaraswamy,
  kummerBetaGeneralizedGamma,
  kummerBeta,
  laplace,
  lindley,
  logistic,
  logistic1,
  loglogistic,
  lognormal,
  lomaxInverseWeibull,
  lomax,
  marshallOlkinInverseWeibull,
  modifiedKiesExponential,
  negativeBinomial,
  normal,
  oddLogLogisticGeneralizedGamma,
  oddWeibullInverseToppLeone,
  oneInflatedBeta,
  oneInflatedKumaraswamy,
  pareto,
  poisson,
  powerExponential,
  powerGeneralizedWeibull,
  powerLindley,
  powerLomax,
  powerModifiedLindley,
  proportionalHazardNormal,
  rayleigh,
  standardLogistic1,
  studentT,
  touchard,
  transmutedInverseWeibull,
  triangular,
  uniform,
  unitBirnbaumSaunders,
  unitBurr3,
  unitGeneralizedInverseWeibull,
  unitGompertz,
  unitProportionalHazardNormal,
  doublyCensoredProportionalHazardNormal,
  unitWeibull,
  weibullInverseWeibull,
  weibullPvfFrailty,
  weibull,
  weibull3,
  zeroInflatedKumaraswamy,
  zeroOneInflatedKumaraswamy,
];
