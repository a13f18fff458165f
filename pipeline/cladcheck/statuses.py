"""What a row can come to."""

from collections.abc import Mapping

# Each status, in the order that counts are printed, with its cell's colour in a workbook.
STATUS_COLOURS = {
    "OK": "#C6EFCE",
    "NG": "#FFC7CE",
    "NOT_CHECKED": "#FFEB9C",
    "ERROR": "#D9B3FF",
    "BY_OTHERS": "#DDEBF7",
}
STATUSES = tuple(STATUS_COLOURS)
ALWAYS_COUNTED = ("OK", "NG", "NOT_CHECKED", "ERROR")
JUDGED = ("OK", "NG")  # calculated in full
ACCEPTED = ("OK", "BY_OTHERS")  # they leave the exit code 0, and no list of faults has them
FAULTS = tuple(status for status in STATUSES if status not in ACCEPTED)
UNCHECKED = tuple(status for status in FAULTS if status not in JUDGED)


class Counts(dict[str, int]):
    """Rows by status. Scripts unpack and compare the first four, so BY_OTHERS is a key only where a row has it."""

    @classmethod
    def of(cls, found: Mapping[str, int]) -> "Counts":
        return cls({one: int(found.get(one, 0)) for one in STATUSES if one in ALWAYS_COUNTED or found.get(one, 0)})

    def __missing__(self, status: str) -> int:
        if status not in STATUSES:
            raise KeyError(status)
        return 0
