"""The largest schedule that is read. Each limit is far above real use, and is tested before the work that it guards."""

from cladcheck.messages import InputError, Message

LIMITS = {
    "file_bytes": 1_000_000_000,
    "unpacked_bytes": 500_000_000,
    "lines": 5_000_000,
    "columns": 500,
    "cells": 100_000_000,
    "sheet_cells": 20_000_000,
    "cell_characters": 10_000,
}


def hold_to_limit(name: str, amount: int, file: str, line: int = 0) -> None:
    if amount > LIMITS[name]:
        raise InputError(Message(f"schedules.too_many_{name}", file=file, amount=amount, limit=LIMITS[name], line=line))
