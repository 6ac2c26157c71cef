"""SciPy's tests of its two classes and of `griddata`, imported from the installed SciPy and pointed at ours."""

from types import SimpleNamespace

import pytest
from scipy.interpolate.tests import test_interpnd, test_ndgriddata

from tripatch import compat

# SciPy's handfuls of points make smooth schemes overshoot.
pytestmark = pytest.mark.filterwarnings("ignore::tripatch.TripatchWarning")


@pytest.fixture(autouse=True)
def ours_in_place_of_scipys(monkeypatch):
    # Nothing else is in it, so a test cannot reach SciPy's own classes by mistake.
    ours = SimpleNamespace(
        LinearNDInterpolator=compat.LinearNDInterpolator,
        CloughTocher2DInterpolator=compat.CloughTocher2DInterpolator,
    )
    monkeypatch.setattr(test_interpnd, "interpnd", ours)
    monkeypatch.setattr(test_ndgriddata, "griddata", compat.griddata)


class TestLinear(test_interpnd.TestLinearNDInterpolation):
    pass


class TestCloughTocher(test_interpnd.TestCloughTocher2DInterpolator):
    @pytest.mark.xfail(raises=AttributeError, strict=True, reason="it writes into SciPy's private gradients")
    def test_boundary_tri_symmetry(self):
        super().test_boundary_tri_symmetry()


class TestGriddata(test_ndgriddata.TestGriddata):
    pass
