"""What is on the on-screen keyboard, for those who draw it and those who rely on it."""

LETTERS = ("1234567890", "qwertyuiop", "asdfghjkl'", "zxcvbnm,.?")
SIGNS = ("!@#%&*()-+", '=/:;"_€$<>', "àáâäçèéêëí", "ïñóôöúüßøå")


def shifted(sign: str) -> str:
    return sign if sign == "ß" else sign.upper()


def lacking(text: str) -> list[str]:
    """The characters that cannot be typed on it."""
    keys = "".join((*LETTERS, *SIGNS))
    typable = {" ", *keys, *map(shifted, keys)}
    return [sign for sign in dict.fromkeys(text) if sign not in typable]
