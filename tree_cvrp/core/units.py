"""Decimals in, integers inside, decimals out. Every rule compares sums with Q, so floats would
break it."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

Number = Decimal | int | float | str
MAX_DIGITS = 40

_DECIMAL = re.compile(r"([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?", re.ASCII)


def parse(text: str) -> tuple[int, int]:
    """A number of 0 or more, as its digits and its decimal places. A ValueError ends the sentence.

    >>> parse("2.50"), parse("1e3")
    ((25, 1), (1000, 0))
    """
    match = _DECIMAL.fullmatch(text.strip())
    if not match or not (match[2] or match[3]):
        finite = text.strip().lstrip("+-").lower() not in ("inf", "infinity", "nan")
        raise ValueError(f"is not a {'' if finite else 'finite '}number. Write one like 12 or 2.5.")
    sign, whole, fraction, exponent = match.groups("")
    padded = (whole + fraction).lstrip("0")
    digits = padded.rstrip("0")
    if not digits:
        return 0, 0
    if sign == "-":
        raise ValueError("is negative. Use 0 or more.")
    places = len(fraction) - int(exponent or 0) - (len(padded) - len(digits))
    if max(len(digits), places, len(digits) - places) > MAX_DIGITS:
        raise ValueError(f"has more than {MAX_DIGITS} digits. Round it, or use another unit.")
    return (int(digits), places) if places >= 0 else (int(digits) * 10**-places, 0)


class UnitNames(NamedTuple):
    """What lengths and loads are measured in, such as "km" and "crates"; empty where nobody has
    said."""

    length: str = ""
    load: str = ""


UNIT_NAME = re.compile(r"(?:[^\W_](?:[^\W_]|[ /-]){0,19})?")
"""Nothing in it can be markup or a formula. `web/editor/sketch.js` has the same rule."""


class Unit(NamedTuple):
    """One integer inside stands for 10 ** -places of the user's unit."""

    places: int

    def text(self, value: int) -> str:
        """
        >>> Unit(2).text(30), Unit(2).text(1200), Unit(2).text(-5)
        ('0.3', '12', '-0.05')
        """
        if not self.places:
            return str(value)
        digits = str(abs(value)).zfill(self.places + 1)
        text = f"{digits[: -self.places]}.{digits[-self.places :]}".rstrip("0").rstrip(".")
        return "-" + text if value < 0 else text

    def decimal(self, value: int) -> Decimal:
        # Through text, since Decimal arithmetic rounds to 28 digits.
        return Decimal(self.text(value))


FINEST = Unit(MAX_DIGITS)
"""Every length is a whole number of these, whatever tree or network it is from."""


def in_finest(number: Decimal | str) -> int:
    return int(Fraction(number) * 10**FINEST.places)


def plain(text: str) -> str:
    """
    >>> plain("2.50"), plain("1e3")
    ('2.5', '1000')
    """
    digits, places = parse(text)
    return Unit(places).text(digits)
