"""PNG and PDF pictures, through Matplotlib."""

from collections.abc import Iterator

from planaria.render.picture import Picture, scene_of
from planaria.runtime.errors import import_extra


def write_png(picture: Picture) -> Iterator[bytes]:
    yield _file(picture, "png")


def write_pdf(picture: Picture) -> Iterator[bytes]:
    yield _file(picture, "pdf")


def _file(picture: Picture, format: str) -> bytes:
    import_extra("matplotlib", "matplotlib")
    from planaria.render.figures import write_figure

    return write_figure(scene_of(picture)[0], format)
