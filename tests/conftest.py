import signal

import pytest
from hypothesis import HealthCheck, settings

from tests.kit import compiled

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shop(tmp_path_factory):
    """The classpath of the containers in tests/subjects."""
    return compiled("shop", tmp_path_factory.mktemp("shop"))


@pytest.fixture(autouse=True)
def builtin_engine_by_default(monkeypatch):
    monkeypatch.delenv("RANDOOP_JAR", raising=False)


@pytest.fixture(scope="session", autouse=True)
def ctrl_c_is_heard():
    """A background job starts with SIGINT ignored, and its children would inherit that."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
