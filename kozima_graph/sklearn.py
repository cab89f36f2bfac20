"""Texts as features for scikit-learn."""

import warnings
from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

from kozima_graph.errors import InputError, KozimaWarning, MissingExtraError
from kozima_graph.model.settings import Settings
from kozima_graph.names import DEFAULT_NETWORK
from kozima_graph.paradigme import Paradigme
from kozima_graph.storage.home import Home

try:
    from sklearn.base import BaseEstimator, TransformerMixin
except ImportError as error:
    raise MissingExtraError(
        "KozimaVectorizer needs scikit-learn. Install kozima-graph with its extra `sklearn`."
    ) from error


class KozimaVectorizer(TransformerMixin, BaseEstimator):  # type: ignore[misc]
    """Turns texts into the sparse rows of `Paradigme.vectors`, with a feature for each meaning.

    It learns nothing from the texts, so nothing leaks between folds. The parameters are those of
    `Paradigme.open`. Unknown and guessed words raise no warning here.
    """

    def __init__(
        self,
        network: str = DEFAULT_NETWORK,
        *,
        embedded: bool = False,
        home: Home = None,
        settings: Settings | None = None,
    ) -> None:
        self.network, self.embedded, self.home, self.settings = network, embedded, home, settings

    def fit(self, X: Iterable[str], y: object = None) -> Self:
        """Open the network, so that a wrong name fails early."""
        _check(X)
        self._opened()
        return self

    def fit_transform(self, X: Iterable[str], y: object = None) -> Any:
        return self.transform(X)

    def transform(self, X: Iterable[str]) -> Any:
        _check(X)
        with warnings.catch_warnings(action="ignore", category=KozimaWarning):
            return csr_matrix(self._opened().vectors(X))

    def get_feature_names_out(self, input_features: object = None) -> NDArray[np.object_]:
        return np.array(self._opened().feature_names(), object)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string, tags.input_tags.two_d_array, tags.requires_fit = True, False, False
        return tags

    def _opened(self) -> Paradigme:
        """It is opened for each call, which is quick, so that a saved pipeline holds only names."""
        options = {"embedded": self.embedded, "home": self.home, "settings": self.settings}
        return Paradigme.open(self.network, **options)  # type: ignore[arg-type]


def _check(texts: object) -> None:
    if isinstance(texts, str):
        raise InputError("Give a list of texts, and not one text.")
    if getattr(texts, "shape", ())[1:] not in ((), (1,)):
        raise InputError(
            "Give one column of texts. A ColumnTransformer can choose it from a table."
        )
