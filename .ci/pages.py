"""Reads tripatch's figures with poppler and librsvg: their size, text and fonts, and how they are drawn."""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from PIL import Image, ImageFilter

TITLE = "γ < 5 & (b)"
LEGEND_TITLE = "κ"
MAPS = "--scheme clough-tocher,bounded --view top --show mesh,contours"
BOX = "--scheme bounded --labels Easting,Northing"
DPI = 600
POINTS_PER_MM = 72 / 25.4
FONTS = Path(__file__).resolve().parent.parent / "assets" / "fonts"


def run(*words: object) -> str:
    return subprocess.run([str(word) for word in words], check=True, capture_output=True, text=True).stdout


def render(program: str, data: Path, flags: str) -> None:
    """Writes the figure beside its data, in all three formats."""
    page = ["--width", "85mm", "--dpi", DPI, "--font-size", 8, "--title", TITLE, "--legend-title", LEGEND_TITLE]
    for extension in ("pdf", "svg", "png"):
        run(program, "render", data, *flags.split(), *page, "-o", data.with_suffix(f".{extension}"))


def check_words(lines: list[str]) -> None:
    assert TITLE in lines and f"{LEGEND_TITLE} (×10⁻³)" in lines, lines
    assert any(re.fullmatch(r"−[\d.]+", line) for line in lines), lines


def check_pdf(path: Path) -> None:
    size = re.search(r"Page size: +([\d.]+) x", run("pdfinfo", path))
    assert size and abs(float(size[1]) / POINTS_PER_MM - 85) < 0.01, size

    fonts = [row.split() for row in run("pdffonts", path).splitlines()[2:]]
    assert len(fonts) == 2 and all("Inter" in font[0] and font[-5:-2] == ["yes"] * 3 for font in fonts), fonts

    # At ten times its size, since poppler rounds the size of a font to a whole number.
    found = ElementTree.fromstring(run("pdftohtml", "-xml", "-stdout", "-i", "-zoom", 10, "-noroundcoord", path))
    zoom = float(next(found.iter("page")).attrib["width"]) / float(size[1])
    sizes = {round(float(font.attrib["size"]) / zoom, 1) for font in found.iter("fontspec")}
    assert sizes == {8}, sizes
    check_words(re.split(r"\s{2,}|\n", run("pdftotext", "-layout", path, "-")))

    images = [row.split() for row in run("pdfimages", "-list", path).splitlines()[2:]]
    assert images and all(image[-4:-2] == [str(DPI)] * 2 for image in images), images


def check_svg(path: Path) -> None:
    root = ElementTree.parse(path).getroot()
    *_, width, _ = map(float, root.attrib["viewBox"].split())
    assert root.attrib["width"] == "85mm" and abs(width / POINTS_PER_MM - 85) < 0.01
    texts = root.findall("{*}text")
    assert {text.attrib["font-size"] for text in texts} == {"8"}
    check_words([text.text or "" for text in texts])
    assert root.findtext("{*}style", "").count("@font-face") == 2


def check_alike(ours: Path, theirs: Path) -> None:
    """Blurred by about a third of a point, so that only a thing out of place or missing counts."""

    def blurred(path: Path) -> np.ndarray:
        return np.asarray(Image.open(path).convert("RGB").filter(ImageFilter.GaussianBlur(3)), dtype=float)

    one, other = blurred(ours), blurred(theirs)
    assert np.abs(np.subtract(one.shape, other.shape)).max() <= 1, (one.shape, other.shape)
    rows, columns, _ = np.minimum(one.shape, other.shape)
    difference = np.abs(one[:rows, :columns] - other[:rows, :columns])
    print(f"{theirs.name}: off by {difference.mean():.2f} of 255 on average, and by {difference.max():.0f} at most")
    assert difference.mean() < 1.5 and difference.max() < 80


def check_drawings(data: Path) -> None:
    by_poppler, by_rsvg = data.with_name("poppler.png"), data.with_name("librsvg.png")
    run("pdftoppm", "-r", DPI, "-png", "-singlefile", data.with_suffix(".pdf"), by_poppler.with_suffix(""))
    run("rsvg-convert", "-d", DPI, "-p", DPI, "-o", by_rsvg, data.with_suffix(".svg"))
    for drawing in (by_poppler, by_rsvg):
        check_alike(data.with_suffix(".png"), drawing)


def install_inter(folder: Path) -> None:
    """librsvg draws with installed fonts alone, and passes over the SVG's rule against contextual forms."""
    settings = folder / "fonts.conf"
    as_typed = '<match target="font"><edit name="fontfeatures"><string>calt off</string></edit></match>'
    settings.write_text(f"<fontconfig><dir>{FONTS}</dir><cachedir>{folder}</cachedir>{as_typed}</fontconfig>")
    os.environ["FONTCONFIG_FILE"] = str(settings)


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        install_inter(Path(folder))
        data = Path(folder, "hills.txt")
        sites = np.vstack([list(np.ndindex(2, 2)), np.random.default_rng(1).random((30, 2))])
        np.savetxt(data, np.column_stack([sites, 0.005 * np.sin(6 * sites[:, 0]) * np.cos(3 * sites[:, 1])]))
        for flags in (MAPS, BOX):
            render(program, data, flags)
            check_pdf(data.with_suffix(".pdf"))
            check_svg(data.with_suffix(".svg"))
            check_drawings(data)
    print("poppler and librsvg read the figures, and draw them like the PNG")


if __name__ == "__main__":
    main(sys.argv[1])
