"""The exit codes that users script against. 0 means that every row is OK or BY_OTHERS."""

from cladcheck.statuses import ACCEPTED, JUDGED

EXIT_CRASHED = 1
EXIT_UNUSABLE = 2
EXIT_FAILING = 3
EXIT_UNCHECKED = 4


def exit_code_of(statuses: set[str]) -> int:
    if statuses - {*ACCEPTED, *JUDGED}:
        return EXIT_UNCHECKED
    return EXIT_FAILING if "NG" in statuses else 0
