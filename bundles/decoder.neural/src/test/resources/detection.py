"""Prints the values that TrainingPartsTest expects."""

from sklearn.metrics import accuracy_score, recall_score, roc_auc_score

truth = [1, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0]
p = [0.9, 0.1, 0.5, 0.3, 0.3, 0.7, 0.7, 0.2, 0.0, 0.45, 0.49]
on = [int(value >= 0.5) for value in p]
print(
    recall_score(truth, on),
    recall_score(truth, on, pos_label=0),
    accuracy_score(truth, on),
    roc_auc_score(truth, p),
)
