"""What the compiled loops share. Importing Numba takes most of a second."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Compile a function with Numba, without the reference counting that it would do at each link.

    So a compiled function cannot allocate.
    """
    try:
        return cast(_Function, njit(nogil=True, _nrt=False, cache=True)(function))
    except RuntimeError:  # no folder is writable, so each process compiles
        return cast(_Function, njit(nogil=True, _nrt=False)(function))


def inlined(function: _Function) -> _Function:
    return cast(_Function, njit(inline="always")(function))
