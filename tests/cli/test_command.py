import json
import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import planaria as pa
from planaria import cli
from planaria.cli import check
from planaria.runtime import prebuilt

K4 = "a b\na c\na d\nb c\nb d\nc d\n"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("k4.txt").write_text(K4)
    Path("k5.g6").write_text("D~{\n")


def test_check_answers(run):
    assert run("check k4.txt") == (0, "planar: 4 vertices, 6 edges, 4 faces\n", "")
    status, out, _ = run("check - --json", "D~{")
    assert (status, json.loads(out)["planar"], json.loads(out)["obstruction"]) == (1, False, "K5")


def test_check_answers_for_each_of_several_graphs(run):
    status, out, _ = run("check - --json", "D~{\nBw\n")
    assert status == 1 and [json.loads(x)["planar"] for x in out.splitlines()] == [False, True]
    assert run("check - -o p.json", "D~{\nBw\n")[0] == 2


@pytest.mark.parametrize(("file", "status"), [("k4.txt", 0), ("k5.g6", 1)])
def test_proofs_are_saved_verified_and_drawn(run, file, status):
    assert run(f"check {file} -o p.json")[0] == run(f"check {file} -o p.svg")[0] == status
    assert run(f"verify p.json {file} --json")[:2] == (0, '{"valid": true}\n')
    assert ElementTree.parse("p.svg").getroot().tag.endswith("svg")
    assert run("verify -", run(f"check {file} -o -")[1])[0] == 0


@pytest.mark.parametrize(
    ("graph", "status"),
    [
        ("d c\nb a\nc a\nd a\nc b\nd b\n", 0),
        (K4.replace("c d", "a b"), 1),
        (K4.replace("d", "e"), 1),
        (K4 + "a a\n", 1),
    ],
)
def test_verify_compares_the_graphs(run, graph, status):
    run("check k4.txt -o p.json")
    assert run("verify p.json -", graph)[0] == status


@pytest.mark.parametrize("file", ["k4.txt", "k5.g6"])
def test_a_tampered_proof_is_not_valid_and_a_cut_one_is_bad_input(run, file):
    text = run(f"check {file} -o -")[1]
    proof = json.loads(text)
    if file == "k5.g6":
        proof["edge_ids"].pop()
    else:
        turn = proof["embedding"]["clockwise"]
        turn[0], turn[2], turn[4] = turn.index(0), turn.index(2), turn.index(4)
    status, out, _ = run("verify -", json.dumps(proof))
    assert status == 1 and out.startswith("not valid")
    assert run("verify -", text[:-20])[0] == 2


def test_verify_answers_for_each_result_of_a_stream(run):
    run("check k4.txt -o k4.jsonl")
    run("check k5.g6 -o k5.jsonl")
    k4, k5 = Path("k4.jsonl").read_text(), Path("k5.jsonl").read_text()
    assert run("verify - --json", k4 + k5) == (0, '{"valid": true}\n' * 2, "")
    impossible, wrong = k5.replace('"K5"', '"K6"'), k5.replace('"K5"', '"K3,3"')
    status, out, _ = run("verify -", impossible + wrong + k4)
    first, second, third = out.splitlines()
    assert first.startswith("not valid: standard input, line 1: ") and status == 1
    assert second.startswith("not valid: standard input, line 2: ") and third.startswith("valid")
    assert "line 2: it speaks of another graph" in run("verify - k4.txt", k4 + k5)[1]
    status, out, err = run("verify -", k4 + k5 + k5[:-9])
    assert (status, out.count("valid: ")) == (2, 2) and "line 3: the JSON is cut off" in err
    Path("none.jsonl").touch()
    assert run("verify none.jsonl") == (2, "", "planaria: none.jsonl: it holds no result\n")


@pytest.mark.parametrize("line", ["draw --style shift --json", "dual --json", "cut"])
def test_a_line_of_json_serves_wherever_json_does(run, line):
    assert run(f"{line} k4.txt -o saved.jsonl")[0] == run("verify saved.jsonl")[0] == 0


def test_draw_writes_to_a_pipe_but_not_to_a_terminal(run, monkeypatch):
    picture = run("draw k4.txt --style shift")[1]
    assert ElementTree.fromstring(picture).tag.endswith("svg")
    assert run("verify - k4.txt", run("draw k4.txt --style shift --json")[1])[0] == 0
    Path("k4.svg").write_text("mine")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert run("draw k4.txt --style shift") == (0, "", "wrote k4-2.svg\n")
    assert (Path("k4.svg").read_text(), Path("k4-2.svg").read_text()) == ("mine", picture)


def test_draw_says_why_a_graph_has_no_drawing(run):
    status, out, err = run("draw k5.g6 --style shift -o d.svg")
    assert (status, out) == (1, "") and "K5" in err and not Path("d.svg").exists()


def test_draw_says_how_many_crossings_it_drew(run):
    status, out, err = run("draw k5.g6 -o d.svg")
    assert (status, out) == (0, "") and "not planar; drew 1 crossing\n" in err


def test_metrics_go_to_standard_output_unless_the_picture_does(run):
    assert json.loads(run("draw k4.txt --style shift --metrics --json")[1])["box_area"] == 8
    assert "box_area              8\n" in run("draw k4.txt --style shift --metrics -o d.svg")[1]
    _, out, err = run("draw k4.txt --style shift --metrics -o -")
    assert out == Path("d.svg").read_text() and "clearance" in err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check gone.csv -o old.svg", "gone.csv: there is no such file"),
        ("draw k4.txt --format graphml -o old.svg", "k4.txt, line 1"),
        ("check k4.txt --format nope", "Choose from"),
        ("check k4.txt --encoding nope", "not a known encoding"),
        ("check k4.txt --columns 1", "two columns"),
        ("check k4.txt -o k4.txt", "this is the input"),
        ("convert k4.txt k4.txt --to gml", "this is the input"),
        ("filter k5.g6 k4.txt -o k4.txt", "this is the input"),
        ("verify k4.txt --encoding cp1251", "how to read GRAPH"),
        ("draw k4.txt -o picture.doc", "gives no format"),
        ("draw k4.txt --style cubist", "cubist"),
        ("verify k4.txt", "not valid JSON"),
        ("check -", "standard input: it is empty"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_input_exits_2_and_spoils_nothing(run, line, cause):
    Path("old.svg").write_text("old")
    status, out, err = run(line)
    assert (status, out) == (2, "") and cause in err and "Traceback" not in err
    assert (Path("old.svg").read_text(), Path("k4.txt").read_text()) == ("old", K4)


def test_notes_go_to_standard_error(run):
    assert "note: p.g6: graph6 dropped the labels" in run("check k4.txt -o p.g6")[2]


@pytest.mark.parametrize("name", ["", *cli._COMMANDS])
def test_help_shows_examples(run, name):
    status, out, _ = run(f"{name} --help")
    assert status == 0 and f"planaria {name}" in out.partition("Examples:")[2]


def test_version(run):
    kind = "compiled in advance" if prebuilt.IS_PRESENT else "compiled by Numba on first use"
    assert run("--version")[:2] == (0, f"planaria {pa.__version__} ({kind})\n")


@pytest.mark.parametrize(("error", "status"), [(KeyboardInterrupt, 130), (ZeroDivisionError, 70)])
def test_a_failure_is_not_taken_for_an_answer(run, monkeypatch, error, status):
    def fail(graph):
        raise error

    monkeypatch.setattr(check, "certify", fail)
    assert run("check k4.txt")[0] == status


def python(*args, **options):
    plain = {name: value for name, value in os.environ.items() if name != "PLANARIA_TIER"}
    return subprocess.run([sys.executable, *args], stderr=subprocess.PIPE, env=plain, **options)


@pytest.mark.large
def test_a_closed_pipe_ends_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    done = python("-m", "planaria", "check", "k4.txt", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.large
def test_dev_stdout_appends_where_the_shell_does():
    Path("log").write_text("before\n")
    with Path("log").open("a") as log:
        python("-m", "planaria", "check", "k4.txt", "-o", "/dev/stdout", stdout=log)
    assert Path("log").read_text().startswith("before\n{")


@pytest.mark.large
def test_a_small_check_loads_nothing_heavy():
    done = python("-X", "importtime", "-m", "planaria", "check", "k5.g6", stdout=subprocess.PIPE)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "numpy" in loaded and not loaded & {"numba", "scipy", "rich", "networkx"}
