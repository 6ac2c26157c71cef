"""What the library declares once must reach Python whole."""

import numpy as np

import tripatch
from tripatch import _file, _recipe


def test_the_typed_keywords_are_those_that_the_library_declares():
    assert set(_recipe.Options.__annotations__) == set(_recipe.KEYWORDS)
    assert set(_recipe.SchemeOptions.__annotations__) == set(_recipe.SCHEME_KEYWORDS)
    assert set(_recipe.KEYWORDS) - set(_file.ReadOptions.__annotations__) == {"gradients", "hessians"}


def test_the_quality_of_a_right_isosceles_triangle_is_a_field():
    surface = tripatch.fit([[0, 0], [1, 0], [0, 1]], [0, 1, 2], scheme="linear")
    np.testing.assert_allclose(surface(0.2, 0.2, field="quality"), np.sqrt(2) - 1)
