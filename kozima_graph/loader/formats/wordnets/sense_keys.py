"""WordNet's sense keys, which Open English WordNet writes in a form that XML allows as an id."""

import re

_ID = re.compile(r"[^-]+-(.+)__([1-5]\.\d\d\.\d\d)\.(.*)\.(\d\d|)")
_ESCAPES = {
    "ap": "'", "apos": "'", "sl": "/", "sol": "/", "ex": "!", "excl": "!", "cm": ",", "comma": ",",
    "cn": ":", "cl": ":", "colon": ":", "pl": "+", "plus": "+", "lb": "(", "lpar": "(", "rb": ")",
    "rpar": ")", "sp": "_",
}  # fmt: skip
_ESCAPE = re.compile(f"-({'|'.join(_ESCAPES)})-")


def sense_key(identifier: str) -> str:
    """The key that an id holds, or else the id itself.

    >>> sense_key("oewn-bull-ap-s_eye__1.06.00..")
    "bull's_eye%1:06:00::"
    """
    if not (found := _ID.fullmatch(identifier)):
        return identifier
    lemma, numbers, head, head_number = found.groups()
    key = f"{lemma}%{numbers.replace('.', ':')}:{head}:{head_number}"
    return _ESCAPE.sub(lambda escape: _ESCAPES[escape[1]], key) if "-" in key else key
