#!/usr/bin/python3
"""Prints src/test/resources/reference/statistics.csv: seeded samples, and what SciPy makes of them."""
import numpy as np
from scipy import stats

RANDOM = np.random.default_rng(5)
# Name, sizes, decimals (0 gives ties, and pairs that do not differ), shift.
CASES = [("small", 5, 7, 4, 1.0), ("lopsided", 3, 40, 4, -1.0), ("apart", 6, 6, 4, 9.0), ("nine", 9, 9, 4, 0.7),
         ("tied", 10, 10, 0, 1.0), ("thirty", 30, 30, 4, -0.6), ("many tied", 25, 25, 0, 0.8), ("large", 70, 70, 4, 0.5)]


def signed_rank_p(change):
    """SciPy's present default, spelt out so that older versions give it too."""
    kept = change[change != 0]
    if len(set(abs(kept))) == len(change):
        return stats.wilcoxon(change, method="exact" if len(change) <= 50 else "approx").pvalue
    if len(change) > 13:
        return stats.wilcoxon(change, method="approx").pvalue
    ranks = stats.rankdata(abs(kept))
    return stats.permutation_test([kept], lambda x: ranks[x > 0].sum(), permutation_type="samples").pvalue


def exact_p(samples, t_test, kind):
    def size(*sample, axis):
        return abs(t_test(*sample, axis=axis).statistic)

    return stats.permutation_test(samples, size, permutation_type=kind, vectorized=True, alternative="greater",
                                  n_resamples=np.inf).pvalue


print("case,first,second,ks,ks_p,u,u_p,permutation_p,w,w_p,paired_permutation_p,rho,rho_p")
for name, n, m, decimals, shift in CASES:
    first, second = (np.round(RANDOM.normal(centre, 1.5, size), decimals) for centre, size in ((0, n), (shift, m)))
    cells = [*stats.ks_2samp(first, second), *stats.mannwhitneyu(first, second),
             exact_p([first, second], stats.ttest_ind, "independent") if min(n, m) < 10 else np.nan]
    if n == m:
        cells += [stats.wilcoxon(second - first, method="approx").statistic, signed_rank_p(second - first),
                  exact_p([first, second], stats.ttest_rel, "samples") if n <= 10 else np.nan,
                  *stats.spearmanr(first, second)]
    cells += [np.nan] * (10 - len(cells))
    print(name, *(" ".join(f"{value:.8g}" for value in sample) for sample in (first, second)),
          *(repr(float(cell)).replace("nan", "NaN") for cell in cells), sep=",")
