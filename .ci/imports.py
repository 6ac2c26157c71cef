"""Writes files with GDAL and laspy, and checks that tripatch reads the right points and system from them."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import laspy
import numpy as np
from pyproj import CRS

EAST, NORTH = 412_000, 5_623_000
COLUMNS, ROWS, CELL = 37, 21, 2.0
SYSTEM = "EPSG:25832"
SURVEY_FOOT = 1200 / 3937


def run(*words: object) -> str:
    done = subprocess.run([str(word) for word in words], check=False, capture_output=True, text=True)
    assert done.returncode == 0, (words, done.stderr)
    return done.stdout


def in_order(points: np.ndarray) -> np.ndarray:
    return points[np.lexsort(np.round(points[:, :2], 3).T)]


class Reader:
    def __init__(self, program: str, folder: Path) -> None:
        self.program = program
        self.folder = folder

    def check_points(self, path: Path, expected: np.ndarray, *flags: object) -> None:
        table = self.folder / "read.csv"
        run(self.program, "points", path, *flags, "-o", table)
        found = np.loadtxt(table, delimiter=",", skiprows=1, usecols=(0, 1, 2))
        assert found.shape == expected.shape, (path, flags, found.shape)
        assert np.allclose(in_order(found), in_order(expected), rtol=0, atol=1e-6), (path, flags)

    def check(self, path: Path, expected: np.ndarray, system: str | None, *flags: object) -> None:
        self.check_points(path, expected, *flags)
        info = json.loads(run(self.program, "info", path, *flags, "--scheme", "linear", "--json"))
        assert info["crs"] == system, (path, info["crs"])

    def z_scale(self, path: Path) -> float:
        scene = self.folder / "read.tripatch"
        run(self.program, "points", path, "-o", scene)
        return json.loads(scene.read_text())["scene"]["options"].get("z_scale", 1)


def esri_grid(path: Path, heights: np.ndarray) -> np.ndarray:
    """Writes one with 255 for no data, and gives its points."""
    rows, columns = heights.shape
    header = f"ncols {columns}\nnrows {rows}\nxllcorner {EAST}\nyllcorner {NORTH}\ncellsize {CELL}\nNODATA_value 255"
    np.savetxt(path, heights, fmt="%d", header=header, comments="")
    column, row = np.meshgrid(np.arange(columns), np.arange(rows))
    centres = np.dstack([EAST + CELL * (column + 0.5), NORTH + CELL * (rows - row - 0.5), heights])
    return centres[heights != 255]


def check_random_tiffs(reader: Reader) -> None:
    """Whether a decoder fails depends on the data, and on where a tile's edge cuts it."""
    random = np.random.default_rng(25)
    source, path = reader.folder / "random.asc", reader.folder / "random.tif"
    for case in range(40):
        shape = random.integers(3, 120, 2)
        heights = random.integers(0, 2 ** random.integers(1, 12), shape)
        heights[random.integers(2, shape[0]) :, random.integers(2, shape[1]) :] = 255
        expected = esri_grid(source, heights)
        kind = random.choice(["Int16", "UInt16", "Int32", "Float32", "Float64"])
        predictor = random.integers(1, 4 if kind.startswith("Float") else 3)
        compression = "LZW" if case % 4 else random.choice(["DEFLATE", "ZSTD"])
        across, down = 16 * random.integers(1, 9, 2)
        layout = f"-co TILED=YES -co BLOCKXSIZE={across} -co BLOCKYSIZE={down}" if case % 5 else "-of COG"
        options = f"-ot {kind} {layout} -co COMPRESS={compression} -co PREDICTOR={predictor}"
        run("gdal_translate", "-q", *options.split(), source, path)
        reader.check_points(path, expected)


def check_rasters(reader: Reader) -> None:
    column, row = np.meshgrid(np.arange(COLUMNS), np.arange(ROWS))
    heights = 3 * column + 5 * row + column * row % 7
    heights[4, 9] = heights[20, 36] = 255
    source = reader.folder / "source.asc"
    expected = esri_grid(source, heights)

    def translated(name: str, options: str) -> Path:
        path = reader.folder / name
        run("gdal_translate", "-q", "-a_srs", SYSTEM, *options.split(), source, path)
        return path

    tiles = "-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16"
    for options in (
        "-ot Byte -co COMPRESS=PACKBITS",
        "-ot Int16 -co BLOCKYSIZE=4 -co COMPRESS=LZW -co PREDICTOR=2",
        f"-ot UInt16 {tiles} -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG",
        f"-ot Int32 {tiles} -co BIGTIFF=YES",
        f"-ot UInt32 {tiles} -co COMPRESS=LZW",
        f"-ot Float32 {tiles} -co COMPRESS=DEFLATE -co PREDICTOR=3",
        "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=2",
        "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=5",
        "-ot Float64 -co COMPRESS=ZSTD -co PREDICTOR=3",
        "-ot Float32 -mo AREA_OR_POINT=Point",
        "-ot Float32 -of COG",
        f"-ot Float32 -b 1 -b 1 {tiles} -co INTERLEAVE=PIXEL -co COMPRESS=LZW -co PREDICTOR=3",
        "-ot Int16 -b 1 -b 1 -co INTERLEAVE=BAND -co BLOCKYSIZE=8",
        "-ot Float64 -co COMPRESS=PACKBITS -co ENDIANNESS=BIG",
        "-ot UInt16 -co NBITS=12",
        f"-ot UInt32 -co NBITS=19 {tiles} -co COMPRESS=LZW -co ENDIANNESS=BIG",
        f"-a_nodata none -mask mask {tiles} -co COMPRESS=LZW --config GDAL_TIFF_INTERNAL_MASK YES",
        "-a_nodata none -mask mask --config GDAL_TIFF_INTERNAL_MASK NO",
        "-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES",
        "-ot UInt16 -a_nodata none -b 1 -b mask -co ALPHA=YES -co INTERLEAVE=BAND",
        # All but the pixels goes into an .aux.xml.
        "-co PROFILE=BASELINE",
    ):
        reader.check(translated("grid.tif", options), expected, SYSTEM)
    # Half precision cannot hold this code.
    recoded, half = reader.folder / "recoded.tif", reader.folder / "half.tif"
    run("gdalwarp", "-q", "-ot", "Float32", "-dstnodata", -9999, translated("grid.tif", ""), recoded)
    run("gdal_translate", "-q", "-co", "NBITS=16", recoded, half)
    reader.check(half, expected, SYSTEM)
    for name, options in (
        ("grid.tif", ""),
        ("grid.tif", f"-a_srs {SYSTEM}+7837"),
        ("grid.tif", "-co PROFILE=BASELINE"),
        ("scaled.asc", "-of AAIGrid"),
    ):
        scaled = translated(name, f"-a_scale 0.5 -a_offset 100 {options}")
        reader.check(scaled, expected * [1, 1, 0.5] + [0, 0, 100], SYSTEM)
    for system, z_scale in (("26910+6360", SURVEY_FOOT), ("2263+5703", 1 / SURVEY_FOOT), ("2263+6360", 1)):
        assert np.isclose(reader.z_scale(translated("grid.tif", f"-a_srs EPSG:{system}")), z_scale, rtol=1e-9), system
    without_sidecar = "--config GDAL_PAM_ENABLED NO"
    world = translated("world.tif", f"-co PROFILE=BASELINE -co TFW=YES {without_sidecar}")
    reader.check(world, expected, None, "--nodata", 255)
    reader.check(translated("esri.asc", "-of AAIGrid"), expected, SYSTEM)
    for driver in ("GSBG", "GS7BG"):
        reader.check(translated("surfer.grd", f"-ot Float32 -of {driver} {without_sidecar}"), expected, None)
    reader.check(translated("zmap.dat", f"-of ZMap {without_sidecar}"), expected, None)
    # This driver leaves the code as it was.
    reader.check(translated("surfer.grd", f"-of GSAG {without_sidecar}"), expected, None, "--nodata", 255)


def check_clouds(reader: Reader) -> None:
    random = np.random.default_rng(16)
    # More than one chunk of LAZ.
    count = 60_000
    points = np.round(random.uniform([EAST, NORTH, 40], [EAST + 900, NORTH + 700, 90], (count, 3)), 2)
    classes = random.choice([1, 2, 5, 7], count, p=[0.49, 0.01, 0.49, 0.01])
    withheld = random.random(count) < 0.1
    for version, point_format in (("1.2", 0), ("1.2", 3), ("1.3", 1), ("1.4", 6), ("1.4", 8)):
        header = laspy.LasHeader(version=version, point_format=point_format)
        header.scales, header.offsets = np.full(3, 0.01), np.array([EAST, NORTH, 0.0])
        header.add_extra_dim(laspy.ExtraBytesParams(name="spare", type=np.int16))
        header.add_crs(CRS(f"{SYSTEM}+7837" if point_format == 8 else SYSTEM))
        cloud = laspy.LasData(header)
        cloud.x, cloud.y, cloud.z = points.T
        cloud.classification, cloud.withheld = classes, withheld
        for extension in ("las", "laz"):
            path = reader.folder / f"cloud.{extension}"
            cloud.write(path)
            reader.check(path, points[(classes == 2) & ~withheld], SYSTEM)
    reader.check(path, points[np.isin(classes, [2, 7]) & ~withheld], SYSTEM, "--classes", "2,7")


def converted(source: Path, name: str, *options: object) -> Path:
    path = source.with_name(name)
    path.unlink(missing_ok=True)
    run("ogr2ogr", *options, "-oo", "AUTODETECT_TYPE=YES", "-oo", "KEEP_GEOM_COLUMNS=NO", path, source)
    return path


def check_features(reader: Reader) -> None:
    random = np.random.default_rng(17)
    corners = np.array([[EAST, NORTH, 50], [EAST + 100, NORTH, 50], [EAST + 100, NORTH + 100, 50], [EAST, NORTH + 100, 50]])
    points = np.vstack([corners, np.round(random.uniform(corners[0], corners[2] + [0, 0, 9], (30, 3)), 3)])
    source = reader.folder / "source.csv"
    source.write_text("WKT,name,elev\n" + "".join(f"POINT Z ({x} {y} {z}),Brücke,{z}\n" for x, y, z in points))
    for name in ("points.shp", "points.geojson"):
        for dimension in ("XY", "XYZ", "XYM")[: 3 if name.endswith("shp") else 2]:
            reader.check(converted(source, name, "-a_srs", SYSTEM, "-dim", dimension), points, SYSTEM)
    for encoding, name in ((None, "Höhe"), ("UTF-8", "Höhe"), ("CP1251", "Высота"), ("ISO-8859-2", "Výška")):
        named = reader.folder / "named.csv"
        named.write_text(source.read_text().replace("elev", name))
        options = ("-lco", f"ENCODING={encoding}") if encoding else ()
        reader.check_points(converted(named, "named.shp", "-dim", "XY", *options), points, "--columns", f"x,y,{name}")
    # Esri's text names no code.
    for system in ("EPSG:2263", "EPSG:26910", "EPSG:27700", "EPSG:2154", "EPSG:32633"):
        reader.check(converted(source, "other.shp", "-a_srs", system), points, system)

    # These have other names at Esri, or share their numbers with other codes. Each must agree with its code.
    for code in (2039, 2100, 2157, 3031, 3078, 3375, 3413, 3763, 3844, 5179, 5514, 6668, 7855, 28992, 31370, 31467):
        other = reader.folder / "other.asc"
        other.write_text("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n3 5\n")
        other.with_suffix(".prj").write_text(CRS(code).to_wkt("WKT1_ESRI"))
        run(reader.program, "points", other, "--crs", code, "-o", reader.folder / "read.csv")

    def ring(low: int, high: int) -> str:
        places = [(low, low), (high, low), (high, high), (low, high), (low, low)]
        return "(" + ",".join(f"{EAST + x} {NORTH + y}" for x, y in places) + ")"

    data = converted(source, "points.shp", "-a_srs", SYSTEM)
    queries = reader.folder / "queries.csv"
    np.savetxt(queries, np.array([[5, 5], [20, 20], [50, 50]]) + [EAST, NORTH])

    def heights(*flags: object) -> np.ndarray:
        printed = run(reader.program, "eval", data, "--at", queries, *flags)
        return np.loadtxt(printed.splitlines()[1:], delimiter=",")[:, 2]

    for extension in ("shp", "geojson"):
        source.write_text(f'WKT,id\n"POLYGON ({ring(10, 90)},{ring(40, 60)})",1\n')
        outline = converted(source, f"outline.{extension}", "-a_srs", SYSTEM)
        for flag in ("--mask", "--boundary"):
            assert list(np.isnan(heights(flag, outline))) == [True, False, True], (outline, flag)
        source.write_text(f'WKT,id\n"LINESTRING Z ({EAST + 30} {NORTH + 50} 70,{EAST + 70} {NORTH + 50} 80)",1\n')
        ridge = converted(source, f"ridge.{extension}", "-a_srs", SYSTEM)
        assert abs(heights("--breaklines", ridge, "--scheme", "linear")[2] - 75) < 1e-9, ridge

        elsewhere = converted(source, f"ridge.{extension}", "-a_srs", "EPSG:25833")
        words = [reader.program, "info", str(data), "--breaklines", str(elsewhere)]
        refusal = subprocess.run(words, check=False, capture_output=True, text=True)
        assert refusal.returncode == 1 and "EPSG:25832" in refusal.stderr and "EPSG:25833" in refusal.stderr


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        reader = Reader(program, Path(folder))
        check_rasters(reader)
        check_random_tiffs(reader)
        check_clouds(reader)
        check_features(reader)
    print("tripatch reads what GDAL and laspy write")


if __name__ == "__main__":
    main(sys.argv[1])
