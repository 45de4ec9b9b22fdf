"""A demo's EXPERIMENTS, as they are read from its text."""

from gllight.lab.text.parse import parse


def demo(experiments, parameters="tilt = 25.0"):
    return parse(f"{parameters}\nEXPERIMENTS = {experiments}\ndef display(): pass\n", "demo.py")


def test_an_answer_is_not_a_value_to_set():
    source = demo('{"Why?": {"tilt": 60.0, "answer": "Because " "of n·l."}, "So?": {"tilt": 0}}')
    assert source.experiments == {"Why?": {"tilt": 60.0}, "So?": {"tilt": 0}}
    assert source.answers == {"Why?": "Because of n·l."}


def test_a_parameter_called_answer_is_still_set():
    source = demo('{"Why?": {"answer": 0}, "So?": {"answer": "Thus."}}', "answer = 42")
    assert source.experiments == {"Why?": {"answer": 0}, "So?": {}}
    assert source.answers == {"So?": "Thus."}


def test_a_computed_answer_does_not_cost_the_experiment():
    source = demo('{"Why?": {"tilt": 60.0, "answer": f"At {tilt}."}}')
    assert source.experiments == {"Why?": {"tilt": 60.0}}
    assert source.answers == {}
