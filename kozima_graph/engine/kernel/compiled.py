"""What the compiled loops share. Importing Numba takes most of a second."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Without Numba's reference counting, which it would do at every link. So none allocates."""
    try:
        return cast(_Function, njit(nogil=True, _nrt=False, cache=True)(function))
    except RuntimeError:  # no folder is writable, so each process compiles
        return cast(_Function, njit(nogil=True, _nrt=False)(function))


def inlined(function: _Function) -> _Function:
    return cast(_Function, njit(inline="always")(function))
