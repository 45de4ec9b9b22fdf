"""No value that a student can drag to, and no call switched off, breaks a demo's figure."""

import re
import warnings

import numpy as np
import pytest

from gllight.lab.text.course import COURSE
from gllight.lab.text.parse import parse
from helpers import source_of, words


def odd_values(source):
    """The ends of each range, zero vectors, and a light's other w."""
    for name, value in source.values.items():
        line = source.lines[source.parameters[name].line - 1]
        if span := re.search(r"(-?[\d.]+?)\.\.(-?[\d.]+)$", line):
            kind = type(value[0] if isinstance(value, list) else value)
            for end in map(kind, map(float, span.groups())):
                yield {name: [end] * len(value) if isinstance(value, list) else end}
        elif isinstance(value, list):
            yield {name: np.zeros(np.shape(value)).tolist()}
            if len(value) == 4:
                yield {name: [*value[:3], 1 - value[3]]}


def without_each_call(source):
    for number, line in enumerate(source.lines):
        if re.match(r" +(gl(Enable|Light|Material|Rotate|Translate|Scale|Normal)|gluLookAt)", line):
            off = re.sub(r"\S.*", "pass", line)
            lines = [*source.lines[:number], off, *source.lines[number + 1 :]]
            yield line.strip(), parse("\n".join(lines), source.file)


@pytest.mark.parametrize("demo", COURSE)
def test_a_figure_survives_odd_values_and_missing_calls(demo):
    source = source_of(demo)
    trials = [(values, source.with_values(values)) for values in odd_values(source)]
    for change, changed in [*trials, *without_each_call(source)]:
        with warnings.catch_warnings(), np.errstate(all="warn", under="ignore"):
            warnings.simplefilter("error")
            try:
                written = " ".join(words(changed))
            except Exception as error:
                pytest.fail(f"{change}: {error!r}")
        assert not re.search(r"\b(nan|inf)\b", written), (change, written)
