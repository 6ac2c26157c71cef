"""From NumPy arrays to a figure of curvature: `python examples/curvature_figure.py` writes curvature.pdf."""

import numpy as np

import tripatch

x, y = np.random.default_rng(1).uniform(-2, 2, (2, 300))
z = np.exp(-(x**2) - y**2)

surface = tripatch.fit((x, y), z, scheme="kolb-seidel", trim=0.02)
print(f"Gaussian curvature at the summit: {surface.curvature(0, 0):.2f}; that of the function is 4")
surface.render("curvature.pdf", plot="mean", beside="clough-tocher", view="top", width="170mm")
