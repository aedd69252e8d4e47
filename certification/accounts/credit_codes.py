"""The unified social credit code of GB 32100-2015."""

_CHARACTERS = "0123456789ABCDEFGHJKLMNPQRTUWXY"
_LENGTH = 18


def is_valid(code: str) -> bool:
    if len(code) != _LENGTH or not set(code) <= set(_CHARACTERS):
        return False
    total: int = sum(_CHARACTERS.index(c) * 3**place for place, c in enumerate(code[:-1]))
    return code[-1] == _CHARACTERS[-total % len(_CHARACTERS)]
