"""Scenes, figures, notebooks, the window and the command."""

import base64
import json
import os
import re
import runpy
import shutil
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

import tripatch

ROOT = Path(__file__).parents[2]
COMMAND = shutil.which("tripatch", path=sysconfig.get_path("scripts"))


@pytest.fixture
def surface(points, heights):
    return tripatch.fit(points, heights, "kolb-seidel", tension=3)


def test_the_command_reads_a_saved_scene_and_agrees(surface, tmp_path):
    scene = tmp_path / "größe.tripatch"
    surface.save(scene, "mean", beside="linear")
    assert [pane["fit"]["scheme"] for pane in json.loads(scene.read_text())["scene"]["panes"]] == [
        "kolb-seidel",
        "linear",
    ]
    command = [COMMAND, "eval", scene, "--at", "-", "--fields", "mean"]
    printed = subprocess.check_output(command, input="0.3,0.4\n", text=True)
    assert float(printed.split(",")[-1]) == surface.curvature(0.3, 0.4, kind="mean")


def test_the_command_has_its_exit_statuses():
    for words, status in [(["--version"], 0), (["info", "absent.csv"], 1), (["--absent"], 2)]:
        assert subprocess.run([COMMAND, *words], capture_output=True, check=False).returncode == status


def test_a_figure_has_its_width_and_the_users_text(surface, tmp_path):
    path = tmp_path / "figure.svg"
    surface.render(path, "gaussian", width="120mm", title="--a <b>", labels=["East (m, grid", "North, m"], view="top")
    figure = ElementTree.parse(path).getroot()
    assert figure.get("width") == "120mm"
    texts = {"".join(text.itertext()) for text in figure.findall(".//{*}text")}
    assert {"--a <b>", "East (m, grid", "North, m"} <= texts


def test_a_notebook_shows_a_picture(surface):
    for shown, pixels in [(surface, 1400), (surface.render(size=(300, 200), bare=True), 300)]:
        data, metadata = DisplayFormatter().format(shown)
        png = base64.b64decode(data["image/png"])
        assert png.startswith(b"\x89PNG") and int.from_bytes(png[16:20], "big") == pixels
        assert metadata["image/png"]["width"] == pixels // 2 and "text/plain" in data
    assert "<td" in DisplayFormatter().format(tripatch.schemes())[0]["text/html"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"plot": "k"}, "plot: 'k' is not one of .*gaussian"),
        ({"width": 85}, "width needs a unit"),
        ({"width": "wide"}, "width: 'wide'"),
        ({"width": "85mm", "height": "8mm"}, r"see .*height="),
        ({"range": (2, 1)}, "range: .*lower"),
        ({"size": (300, 200), "width": "3in"}, "size cannot be given with width"),
        ({"beside": "cubic"}, "beside: there is no scheme"),
        ({"plot": "error"}, "see function="),
        ({"path": "figure.gif"}, "path: .*png"),
    ],
)
def test_a_figures_refusal_names_its_argument_and_no_flag(options, message, surface, tmp_path):
    with pytest.raises(ValueError, match=message) as caught:
        surface.render(**{"path": tmp_path / "figure.png", **options})
    assert "--" not in str(caught.value) and not any(tmp_path.iterdir())


def test_a_file_that_cannot_be_written_is_an_os_error(surface, tmp_path):
    with pytest.raises(OSError, match="no folder"):
        surface.save(tmp_path / "absent" / "scene.tripatch")


def test_the_example_goes_from_arrays_to_a_figure(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(ROOT / "examples" / "curvature_figure.py"))
    assert 3 < float(re.search(r"summit: ([\d.]+)", capsys.readouterr().out)[1]) < 5
    assert Path("curvature.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/own-scheme.md"])
def test_the_manuals_python_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "assets", "assets")
    shown = []
    monkeypatch.setattr(tripatch._window, "show", lambda scene, wait: shown.append(scene))
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)
    exec("".join(blocks), {})  # noqa: S102
    assert shown


def test_the_guide_to_cut_and_fill_gives_the_true_volumes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "assets", "assets")
    [block] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/cut-and-fill.md").read_text("utf-8"), re.DOTALL)
    names = {"tripatch": tripatch}
    exec(block, names)  # noqa: S102
    # Those of two frustums. The lines are polygons, and the ground is interpolated.
    assert [names["change"].above, names["change"].below] == pytest.approx([1323.7, 410.5], rel=2e-3)


@pytest.mark.skipif(sys.platform != "linux", reason="the others always have a display")
def test_with_no_display_show_says_so(surface, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(RuntimeError, match=r"no display to open a window on\. render\(\)"):
        surface.show(wait=True)


@pytest.mark.skipif(not (os.getenv("DISPLAY") and shutil.which("xdotool")), reason="it needs X11 and xdotool")
def test_show_opens_the_window_and_waits_until_it_is_closed(surface, tmp_path, monkeypatch):
    monkeypatch.setenv("TRIPATCH_STATE", str(tmp_path))
    showing = ThreadPoolExecutor().submit(surface.show, wait=True)
    search = ["xdotool", "search", "--sync", "--onlyvisible", "--name", "Python.*tripatch"]
    window = subprocess.check_output(search, text=True, timeout=60).split()[0]
    assert not showing.done()
    # A key that comes before the first frame can be lost.
    for _ in range(60):
        subprocess.run(["xdotool", "windowfocus", window, "key", "ctrl+q"], capture_output=True, check=False)
        time.sleep(1)
        if showing.done():
            break
    assert showing.result(timeout=1) is None
