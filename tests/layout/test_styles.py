import pickle
import subprocess
import sys

import numpy as np
import pytest

from planaria import InputError, contact, draw, layout
from planaria.layout.styles import STYLES

import families
from stock import parse


@pytest.mark.parametrize("name", STYLES)
def test_a_name_draws_what_its_function_draws(name):
    edges = parse("w-s s-e e-n n-w x-w x-s x-e x-n")
    function = getattr(contact if hasattr(contact, name) else layout, name)
    assert draw(edges, name)._repr_svg_() == function(edges)._repr_svg_()


@pytest.mark.parametrize("name", layout.__all__)
def test_a_public_name_pickles(name):
    assert pickle.loads(pickle.dumps(getattr(layout, name))) is getattr(layout, name)


@pytest.mark.large
def test_a_style_loads_no_other():
    code = "import sys; from planaria.layout import spectral; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert [name for name in loaded if ".layout.styles." in name] == [layout.spectral.__module__]


def test_the_default_is_natural_and_takes_the_seed():
    edges = families.tree(12)
    xy = draw(edges, seed=3).xy
    assert np.array_equal(xy, layout.natural(edges, seed=3).xy)
    assert not np.array_equal(xy, draw(edges).xy)


@pytest.mark.parametrize("style", ["spring", None, ["shift"]])
def test_an_unknown_style_lists_the_known_ones(style):
    with pytest.raises(InputError, match="natural, schnyder, shift, tutte"):
        draw([(0, 1)], style)


def test_draw_passes_options_on_and_names_those_that_a_style_has():
    cube = [(u, u ^ bit) for u in range(8) for bit in (1, 2, 4) if u & bit]
    assert draw(cube, "tutte", outer_face=3).graph.outer_face == 3
    with pytest.raises(InputError, match=r"tutte has no option 'effort'\. It takes .*outer_face"):
        draw(cube, "tutte", effort=2)
