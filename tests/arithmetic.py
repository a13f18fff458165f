"""A reviewer's calculator: evaluates a step's printed substitution, knowing nothing but the printed text."""

import math
import re

_SIGNS = {"×": "*", "−": "-", "^": "**", "√": "sqrt", "π": "pi", "°": "*pi/180"}
_KEYS = {
    "sqrt": math.sqrt,
    "cos": math.cos,
    "sin": math.sin,
    "log10": math.log10,
    "pi": math.pi,
    "min": min,
    "max": max,
}


def evaluate(substitution):
    expression = "".join(_SIGNS.get(sign, sign) for sign in substitution)
    assert re.fullmatch(r"(?:[0-9.,+\-*/() ]|sqrt|cos|sin|log10|pi|min|max)+", expression), substitution
    return eval(expression, {"__builtins__": {}}, _KEYS)


def assert_step_follows(step):
    """The printed result is within one unit of its last digit, plus what six-digit operands can shift it by."""
    printed = float(step.result.replace("−", "-"))
    last_digit = 10.0 ** -len(step.result.partition(".")[2])
    assert abs(evaluate(step.substitution) - printed) <= last_digit + 2e-5 * abs(printed) + 1e-12, step
