"""Prints the indices that RankingTest expects: all channels, then each."""

import numpy as np
from sklearn.metrics import davies_bouldin_score
from sklearn.preprocessing import scale

n = np.arange(60)[:, None]
label = n % 3
i = np.arange(4)
x = scale(
    ((i + 1) * (np.sin(n * (i + 1.5)) + label * (1 + i % 2))).astype(np.float32).astype(float)
)
print([davies_bouldin_score(part, label[:, 0]) for part in (x, x[:, 0::2], x[:, 1::2])])
