#!/usr/bin/env python3
"""Prints the expected values in DecodersTest, from scikit-learn."""

import numpy as np
from sklearn.covariance import EmpiricalCovariance
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
from sklearn.linear_model import Ridge
from sklearn.neighbors import KNeighborsClassifier

i = np.arange(70)
labels = i % 4 % 3
x = (
    np.c_[1000 + labels + 2 * np.sin(i), 0.01 * (np.cos(3 * i) + (labels == 1) + np.sin(i))]
    .astype(np.float32)
    .astype(float)
)
query = (np.array([[1001, 0.005]]) - x.mean(0)) / x.std(0)
x = (x - x.mean(0)) / x.std(0)


class Shrunken(EmpiricalCovariance):
    def fit(self, rows):
        self.covariance_ = 0.8 * np.cov(rows.T, bias=True) + 0.2 * np.eye(2)


def lda(y):
    return (
        LinearDiscriminantAnalysis("lsqr", covariance_estimator=Shrunken())
        .fit(x, y)
        .predict_proba(query)[0]
    )


print("lda classes", lda(labels))
print("lda activations", [lda(labels == k)[1] for k in range(3)])
print("ridge", Ridge(alpha=0.2 * len(x)).fit(x, np.eye(3)[labels]).predict(query)[0])
print("knn", KNeighborsClassifier(7).fit(x, labels).predict_proba(query)[0])
