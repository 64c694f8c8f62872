import importlib.util
import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


def unavailable(reason):
    """Skip on a user's machine. The project's own CI installs everything, so there it fails."""
    if os.environ.get("DDBD_REQUIRE_ALL"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def opensees():
    try:
        import openseespy.opensees  # noqa: F401
    except (ImportError, RuntimeError) as error:
        unavailable(f"OpenSeesPy does not load ({error}): add --group opensees")


@pytest.fixture(scope="session")
def structuralcodes():
    if not importlib.util.find_spec("structuralcodes"):
        unavailable("no structuralcodes: add --group reference")


@pytest.fixture(scope="session")
def chromium():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
    return found or unavailable("no Chromium on PATH")
