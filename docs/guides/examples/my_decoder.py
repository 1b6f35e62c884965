from typing import Any

from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler


class Decoder:
    def fit(self, x: Any, y: Any) -> None:
        self.model = make_pipeline(StandardScaler(), LogisticRegression(C=1.0, max_iter=500))
        self.model.fit(x, y)

    def predict_proba(self, x: Any) -> Any:
        return self.model.predict_proba(x)
