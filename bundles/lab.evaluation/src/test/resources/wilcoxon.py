"""Makes wilcoxon.json, with SciPy 1.15 or newer: python3 wilcoxon.py > wilcoxon.json"""

import json

import numpy as np
from scipy.stats import wilcoxon

random = np.random.default_rng(1)
cases = [[1], [1, 2, 3, 4, 5], [1, -1], [0, 0, 1, 2, -2, 3]]
for n in (5, 9, 13, 14, 30, 50, 51, 80):
    distinct = (random.permutation(n) + 1) * random.choice([-1, 1, 1], n)
    cases += [distinct, np.append(distinct[1:], 0), random.integers(-2, 6, n)]
cases.append(np.arange(1, 61))
rows = []
for case in cases:
    test = wilcoxon(case)
    rows.append(
        json.dumps(
            {"d": [int(d) for d in case], "w": float(test.statistic), "p": float(test.pvalue)}
        )
    )
print('{"cases": [\n' + ",\n".join(rows) + "\n]}")
