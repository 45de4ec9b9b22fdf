"""The rules, by the stage of the pipeline that they watch. Each yields `Mistake`s."""
