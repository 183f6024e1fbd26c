import { amh, amhRange } from './amh.ts';
import { defineCopula, rankFields, spearmanByParameter, survivalField, turned } from './copula.ts';
import { alphaField, lastDependent, resolveAlpha } from './fgm.ts';

const rhoOf = spearmanByParameter((theta) => amh.setUp({ type: 'amh', theta, survival: false }, 2));

/** C(u) = prod u_i / (1 - alpha prod (1 - u_i)), from Aistleitner, Hofer and Tichy (2012). */
export const amhProduct = defineCopula({
  type: 'amh-product',
  title: 'Ali-Mikhail-Haq, product form',
  description: 'Equal to Ali-Mikhail-Haq for a pair. With more coordinates, any that leave one out are independent.',
  parameters: { alpha: alphaField, ...rankFields, survival: survivalField },
  setUp({ survival, ...given }, dimension) {
    const alpha = resolveAlpha(given, dimension, amhRange, rhoOf);
    const copula = turned(
      {
        dimension,
        parameters: { alpha },
        tau: () => (dimension === 2 ? amhRange.tauOf(alpha) : 0),
        cdf(u) {
          const volume = u.reduce((product, x) => product * x, 1);
          return volume && volume / (1 - u.reduce((product, x) => product * (1 - x), alpha));
        },
        samplers: ['conditional'],
        draw: () => lastDependent('copulas/amh-product', alpha, dimension),
        lhsdConditions: alpha >= 0,
      },
      survival,
    );
    return survival && dimension > 2 ? { ...copula, lhsdConditions: undefined } : copula;
  },
});
