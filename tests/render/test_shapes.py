"""Pictures of boxes, bars, tiles, discs and solids, from results that are written out here."""

import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import planaria as pa
from planaria.render import to_svg
from planaria.render.layers.edges import HIGHLIGHT
from planaria.render.picture import scene_of
from planaria.render.scene import BLUE, ORANGE, Discs, Lines, Polygons, Texts
from planaria.render.text import corners_of
from planaria.results.circles import CirclePacking, SpherePacking
from planaria.results.orthogonal import OrthogonalDrawing
from planaria.results.polytope import Polytope
from planaria.results.squares import SquareTiling
from planaria.results.tilings import RectangularDual
from planaria.results.transversal import TransversalStructure
from planaria.results.upward import UpwardDrawing
from planaria.results.visibility import Visibility
from planaria.runtime.errors import InputError

SVG = "{http://www.w3.org/2000/svg}"
A = "<a&$%>"
WHEEL = [*zip("WSEN", "SENW", strict=True), *zip("WSEN", [A] * 4, strict=True)]
FRAMED = [(0, 0, 1, 5), (1, 0, 4, 1), (4, 0, 5, 5), (1, 4, 4, 5), (1, 1, 4, 4)]
ARC, NOTHING = pa.Graph([("b", A)], directed=True), pa.Graph([])


def tetrahedron():
    faces = pa.Embedding.from_faces([[A, "c", "b"], [A, "b", "d"], ["b", "c", "d"], ["c", A, "d"]])
    xyz = {A: (0, 0, 0), "b": (1, 0, 0), "c": (0, 1, 0), "d": (0, 0, 1)}
    return Polytope(faces, [xyz[label] for label in faces.labels])


def transversal():
    wheel = pa.Embedding.from_faces([[u, v, A] for u, v in WHEEL[:4]])
    kinds = {("W", A): 1, (A, "E"): 1, ("S", A): 2, (A, "N"): 2}
    pairs = [(wheel.labels[u], wheel.labels[v]) for u, v in wheel.edges]
    kinds = [kinds.get(pair, 0) - kinds.get(pair[::-1], 0) for pair in pairs]
    return TransversalStructure(wheel, [wheel.index(side) for side in "WSEN"], kinds)


def orthogonal():
    boxes = [(5, 3, 5, 3), (-2, -1, 2, 1)]
    return OrthogonalDrawing(ARC, [(5, 3), (0, 0)], {0: [(1, 3), (1, 1)]}, boxes)


RESULTS = {
    "orthogonal": orthogonal,
    "upward": lambda: UpwardDrawing(ARC, [(0, 0), (0, 1)]),
    "visibility": lambda: Visibility(ARC, [(0, 1, 0), (1, 3, 1)], [1]),
    "circles": lambda: CirclePacking(ARC, [(0, 0), (3, 0)], [1, 2]),
    "sphere": lambda: SpherePacking(ARC, [(0, 0, 1), (1, 0, 0)], [np.pi / 4] * 2),
    "polytope": tetrahedron,
    "rectangles": lambda: RectangularDual(WHEEL, FRAMED, range(4)),
    "squares": lambda: SquareTiling(WHEEL, FRAMED, range(4)),
    "transversal": transversal,
}
REFUSED = {
    "visibility": {"vertex_size", "face_color"},
    "circles": {"vertex_size"},
    "sphere": {"vertex_size", "face_color", "edge_color", "edge_width"},
    "rectangles": {"vertex_size", "face_color"},
    "squares": {"vertex_size", "face_color"},
    "transversal": {"edge_color", "edge_width"},
}


def layers_of(result, kind, **style):
    """Return the layers of a kind that are not empty, and a map to the result's coordinates."""
    scene = scene_of(result, **style)[0]
    layers = [layer for layer in scene.layers if isinstance(layer, kind) and len(layer[0])]
    return layers, lambda points: (scene.origin + scene.unit * points * (1, -1)).round(9)


def words_in(result, tag, **style):
    return [each.text for each in ElementTree.fromstring(to_svg(result, **style)).iter(SVG + tag)]


def area_of(points):
    x, y = points.T
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


@pytest.mark.parametrize("name", RESULTS)
def test_labels_stay_text_in_every_format(name, tmp_path):
    result = RESULTS[name]()
    labels = sorted(result.graph.labels)
    assert sorted(words_in(result, "title")) == sorted(words_in(result, "text")) == labels
    assert words_in(result, "text", labels=False) == []
    assert result._repr_svg_() == to_svg(result)
    for ending in "html", "tikz":
        result.save(path := tmp_path / f"picture.{ending}")
        assert A not in path.read_text() and r"a\u0026$%" * (ending == "html") in path.read_text()
    assert r"a\&" in path.read_text()
    pytest.importorskip("matplotlib")
    from matplotlib.figure import Figure

    assert {text.get_text() for text in result.plot(Figure().add_subplot()).texts} == {*labels}
    for ending, magic in ("png", b"\x89PNG"), ("pdf", b"%PDF"):
        result.save(path := tmp_path / f"picture.{ending}")
        assert path.read_bytes().startswith(magic)


@pytest.mark.parametrize("name", RESULTS)
def test_a_keyword_changes_the_picture_or_is_refused(name):
    result = RESULTS[name]()
    style = {"vertex_color": "red", "vertex_size": 2, "edge_color": "red", "edge_width": 3}
    style |= {"highlight": result.graph, "highlight_vertices": [A], "labels": {A: "x"}}
    # A single arc has no face to fill.
    if result.graph.m > 1 or "face_color" in REFUSED.get(name, ()):
        style["face_color"] = "red"
    for keyword, value in style.items():
        if keyword in REFUSED.get(name, ()):
            with pytest.raises(InputError, match=f"{keyword} does not apply"):
                result.picture(**{keyword: value})
        else:
            assert to_svg(result, **{keyword: value}) != to_svg(result), keyword


@pytest.mark.parametrize(
    "result",
    [
        OrthogonalDrawing(NOTHING, [], None, []),
        UpwardDrawing(pa.Graph([], directed=True), []),
        Visibility(NOTHING, [], []),
        CirclePacking(NOTHING, [], []),
        SpherePacking(NOTHING, [], []),
        RectangularDual(NOTHING, []),
    ],
    ids=repr,
)
def test_empty_results_have_pictures(result, tmp_path):
    assert words_in(result, "title") == []
    result.save(tmp_path / "page.html")


def test_orthogonal_bends_are_sharp_and_the_arrow_ends_on_the_box():
    (lines,), back = layers_of(orthogonal(), Lines)
    assert lines.control is None
    assert back(lines.points).tolist() == [[5, 3], [1, 3], [1, 1], [0, 0]]
    (arrow, box), back = layers_of(orthogonal(), Polygons)
    assert back(arrow.points[0]).tolist() == [1, back(box.points)[:, 1].max()]


def test_metrics_do_not_count_ports_as_bends():
    metrics = orthogonal().metrics()
    assert (metrics.total_bends, metrics.total_edge_length, metrics.box_area) == (1, 6, 28)


def test_labels_sit_inside_boxes_that_are_sized_for_them():
    labels = ["WWWWWWWWWWWW", "i", "a long label of many words, " * 3, "日本語のラベル", 7, "x_y"]
    drawing = pa.layout.orthogonal([(labels[0], label) for label in labels[1:]], sizes="labels")
    layers, back = layers_of(drawing, Texts)
    for texts in layers:
        boxes, corners = np.tile(drawing.boxes[texts.vertices], (2, 1)), back(corners_of(texts))
        assert (boxes[:, :2] - 0.1 <= corners).all() and (corners <= boxes[:, 2:] + 0.1).all()
    shown = "".join(text for texts in layers for text in texts.texts)
    assert sorted(shown.replace(" ", "")) == sorted("".join(map(str, labels)).replace(" ", ""))


def test_reversed_arcs_are_dotted():
    cycle = pa.Graph([(0, 1), (1, 2), (2, 0)], directed=True)
    drawing = UpwardDrawing(cycle, [(0, 0), (1, 1), (0, 2)], reversed_ids=[2])
    (plain, marked), back = layers_of(drawing, Lines)
    assert not plain.dotted and marked.dotted and marked.color == ORANGE
    assert back(marked.points).tolist() == [[0, 2], [0, 0]]


def test_a_widened_upward_drawing_keeps_its_coordinates_on_axes():
    figures = pytest.importorskip("matplotlib.figure")
    fork = pa.Graph([("the root", "a left leaf"), ("the root", "a right leaf")], directed=True)
    drawing = UpwardDrawing(fork, [(3, 1), (2, 5), (4, 5)])
    ax = drawing.plot(figures.Figure().add_subplot())
    discs = ax.collections[-1]
    spots = (discs.get_offset_transform() - ax.transData).transform(discs.get_offsets())
    assert ax.get_aspect() < 1 and np.allclose(spots, drawing.xy)
    assert np.allclose(discs.get_widths() / discs.get_heights(), ax.get_aspect())


def test_tiny_discs_still_touch_in_the_file():
    packing = CirclePacking([(0, 1)], [(0, 0), (1 + 1e-7, 0)], [1, 1e-7])
    circles = ElementTree.fromstring(to_svg(packing)).iter(SVG + "circle")
    (r, x), (big_r, big_x) = sorted((float(c.get("r")), float(c.get("cx"))) for c in circles)
    assert r / big_r == pytest.approx(1e-7, rel=0.01)
    assert x - big_x - big_r == pytest.approx(r, rel=0.03)


def test_neighboring_tiles_differ_and_fillers_have_no_name():
    boxes = [(0, 0, 1, 2), (1, 0, 3, 1), (1, 1, 3, 2)]
    dual = RectangularDual([*zip("abc", "bca", strict=True)], boxes, (), [(3, 0, 4, 2)])
    (filler, *tiles), back = layers_of(dual, Polygons)
    assert filler.tooltips is None and area_of(back(filler.points)) == 2
    assert len({layer.fill for layer in [filler, *tiles]}) == 4
    (band,), back = layers_of(dual, Lines, highlight=[("b", "c")])
    assert band.color == HIGHLIGHT and back(band.points).tolist() == [[1, 1], [3, 1]]


@pytest.mark.parametrize(
    "result",
    [
        CirclePacking([(0, 1), (1, 2), (2, 3)], [(2 * v, 0) for v in range(4)], [1] * 4),
        RectangularDual([(0, 1), (1, 2), (2, 3)], [(v, 0, v + 1, 1) for v in range(4)]),
    ],
)
def test_a_contact_shows_only_if_it_has_a_color_or_a_width(result):
    (wide,), _ = layers_of(result, Lines, edge_width={0: 2})
    assert len(wide.start) - 1 == 1
    both, _ = layers_of(result, Lines, edge_width={0: 2}, edge_color={1: "red"})
    assert [(len(layer.start) - 1, layer.width / wide.width) for layer in both] == [
        (1, 1),
        (1, 0.5),
    ]


def test_labels_wrap_or_turn_to_fit_their_tiles():
    rooms = [("a very narrow corridor", "the rather large drawing room")]
    dual = RectangularDual(rooms, [(0, 0, 1, 20), (1, 0, 7, 6)])
    turned, level = sorted(layers_of(dual, Texts)[0], key=lambda texts: texts.vertices[0])
    assert turned.turned and " ".join(turned.texts) == rooms[0][0]
    assert not level.turned and len(level.texts) > 1 and " ".join(level.texts) == rooms[0][1]


def test_a_collapsed_square_is_a_labeled_dot():
    tiling = SquareTiling([*WHEEL, (A, "dot")], [*FRAMED, (1, 1, 1, 1)], range(4))
    (dot,), back = layers_of(tiling, Discs)
    assert dot.tooltips == ["dot"] and back(dot.centers).tolist() == [[1, 1]]
    assert "dot" in words_in(tiling, "text")


def test_eastward_arcs_are_blue_and_point_east():
    darts = layers_of(transversal(), Polygons)[0]
    for layer in darts:
        tips, _, notches, _ = layer.points.reshape(-1, 4, 2).transpose(1, 0, 2)
        assert ((tips - notches) @ ((1, 0) if layer.fill == BLUE else (0, -1)) > 0).all()
    assert sum(len(layer.start) - 1 for layer in darts) == 4


def test_front_faces_cover_the_outline_of_a_polytope_and_hidden_edges_are_dotted():
    from scipy.spatial import ConvexHull

    cube = pa.contact.polytope([(u, u ^ bit) for u in range(8) for bit in (1, 2, 4) if u & bit])
    faces = [
        face for layer in layers_of(cube, Polygons)[0] for face in layer.points.reshape(-1, 4, 2)
    ]
    assert len(faces) == 3
    assert sum(map(area_of, faces)) == pytest.approx(ConvexHull(np.vstack(faces)).volume)
    counts = {lines.dotted: len(lines.start) - 1 for lines in layers_of(cube, Lines)[0]}
    assert counts == {True: 3, False: 9} and len(words_in(cube, "text")) == 7


@pytest.mark.parametrize("radius", [0.3, 1.0, 1.5, 2.2])
@pytest.mark.parametrize("tilt", [0.0, 0.6, 1.5, 1.8, 2.6])
def test_the_outline_of_a_cap_holds_what_shows_of_it(radius, tilt):
    from planaria.render.scenes.solids import _cap_outlines

    center = np.array([0.6 * np.sin(tilt), 0.8 * np.sin(tilt), np.cos(tilt)])
    x, y = np.mgrid[-1:1:400j, -1:1:400j].reshape(2, -1)
    x, y = x[x**2 + y**2 < 1], y[x**2 + y**2 < 1]
    inside = center @ [x, y, np.sqrt(1 - x**2 - y**2)] > np.cos(radius)
    points, _ = _cap_outlines(center[None], np.array([radius]), np.array([200]))
    assert area_of(points) == pytest.approx(np.pi * inside.mean(), abs=0.01)


def test_a_plain_drawing_loads_no_other_scene():
    code = "import sys, planaria as pa; pa.Drawing([(0, 1)], [(0, 0), (1, 1)])._repr_svg_()\n"
    code += "print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "scenes.drawings" in loaded
    assert not any(f"scenes.{name}" in loaded for name in ("solids", "contacts", "boxes", "duals"))


@pytest.mark.parametrize("tiling", [RectangularDual, SquareTiling])
def test_a_box_that_is_inside_out_is_refused(tiling):
    with pytest.raises(InputError, match="'W' ends before it starts"):
        to_svg(tiling(WHEEL, [(7, 0, 1, 5), *FRAMED[1:]], [0, 1, 2, 3]))


def test_a_disc_wider_than_any_float_is_refused():
    with pytest.raises(InputError, match="too far apart"):
        to_svg(CirclePacking([("a", "b")], [(0, 0), (2, 0)], [1e308, 1]))
