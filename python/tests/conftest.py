import numpy as np
import pytest


@pytest.fixture
def random():
    return np.random.default_rng(7)


@pytest.fixture
def points(random):
    """The corners of the unit square, and 120 sites within it."""
    return np.vstack([[[0, 0], [1, 0], [0, 1], [1, 1]], random.uniform(0.02, 0.98, (120, 2))])


@pytest.fixture
def heights(points):
    return np.sin(3 * points[:, 0]) * np.cos(2 * points[:, 1])
