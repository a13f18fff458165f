"""The time that reports are dated with."""

import datetime
import os

from cladcheck.messages import InputError, Message


def now() -> datetime.datetime:
    """Local time with its offset, or the moment that SOURCE_DATE_EPOCH names."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return datetime.datetime.now().astimezone().replace(microsecond=0)
    try:
        return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(Message("runs.bad_epoch", value=epoch)) from None
