"""Opening a slide: its program, with its values."""

from ..errors import UserError
from ..text.document import Document
from ..text.slides import Course, Slide


def open_slide(slide: Slide) -> Document:
    """Any error names the slide, if it belongs to a course."""
    if slide.fault:
        raise slide.error(slide.fault)
    try:
        document = Document(slide.path)
        if slide.values:
            document.set_values(slide.values)
    except UserError as error:
        raise (slide.error(error) if slide.place else error) from None
    return document


def faults(course: Course) -> list[str]:
    """A message for each slide that cannot be opened."""
    found = []
    for slide in course.slides:
        try:
            open_slide(slide)
        except UserError as error:
            found.append(str(error))
    return found
