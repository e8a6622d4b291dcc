"""The exact test that a style's result must pass."""

from planaria.checkers import verify
from planaria.results.drawing import Drawing
from planaria.runtime.errors import VerificationError


def is_plane(drawing: Drawing) -> bool:
    """Tell whether a drawing has no crossing, and shows its embedding if it has one."""
    try:
        verify(drawing)
    except VerificationError:
        return False
    return True
