"""What a row can come to."""

# Each status, in the order that counts are printed, with its cell's colour in a workbook.
STATUS_COLOURS = {"OK": "#C6EFCE", "NG": "#FFC7CE", "NOT_CHECKED": "#FFEB9C", "ERROR": "#D9B3FF"}
STATUSES = tuple(STATUS_COLOURS)
JUDGED = ("OK", "NG")  # calculated in full
ACCEPTED = ("OK",)  # they leave the exit code 0, and no list of faults has them
FAULTS = tuple(status for status in STATUSES if status not in ACCEPTED)
UNCHECKED = tuple(status for status in FAULTS if status not in JUDGED)
