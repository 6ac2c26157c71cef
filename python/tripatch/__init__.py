"""Smooth surfaces through scattered points, with exact slopes and curvature.

>>> import numpy as np, tripatch
>>> points = np.random.default_rng(0).random((200, 2))
>>> surface = tripatch.fit(points, np.sin(3 * points[:, 0]), scheme="kolb-seidel")
>>> round(float(surface(0.5, 0.5)), 3)
0.997

`fit` or `read` makes a `Surface`, `schemes` lists the ways to do that, and `compare` ranks them on your data.
`sweep` and `convergence` measure them further. `tripatch.compat` stands in for SciPy's interpolators.
"""

from ._catalogue import Parameter, Scheme, schemes
from ._core import VERSION
from ._figure import FigureOptions, PageOptions, Picture
from ._file import ReadOptions, read
from ._notes import TripatchWarning
from ._products import BezierPatches, Contour, Form, Grid, Mesh, Section, Smoothed, Statistics
from ._recipe import Options
from ._studies import ConvergenceRow, CurvePoint, Ranking, compare, convergence, sweep
from ._surface import Surface, fit, from_bezier
from ._table import Table

__version__ = VERSION

__all__ = [
    "BezierPatches",
    "Contour",
    "ConvergenceRow",
    "CurvePoint",
    "FigureOptions",
    "Form",
    "Grid",
    "Mesh",
    "Options",
    "PageOptions",
    "Parameter",
    "Picture",
    "Ranking",
    "ReadOptions",
    "Scheme",
    "Section",
    "Smoothed",
    "Statistics",
    "Surface",
    "Table",
    "TripatchWarning",
    "compare",
    "convergence",
    "fit",
    "from_bezier",
    "read",
    "schemes",
    "sweep",
]
