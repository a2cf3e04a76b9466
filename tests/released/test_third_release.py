"""A program written against the third release, with what that added. It must pass as it is."""

import inspect
import shutil
from pathlib import Path

import pytest

import normalizer
from normalizer import EsgError, TargetTests, WrittenTests, normalize, write_tests
from tests.kit import esg, junit, write

STORED = Path(__file__).parent / "stored" / "third"
SOURCES, TESTS = Path("src/main/java"), Path("src/test/java")
FILE = Path("till/DrawerSizeEsgTest.java")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """It has a class, and the file that the third release wrote for it."""
    return shutil.copytree(STORED, tmp_path_factory.mktemp("third") / "project")


@pytest.fixture(scope="module")
def written(project):
    return write_tests(
        class_name="till.Drawer",
        method="size",
        output=project / TESTS,
        classpath=None,
        sourcepath=project / SOURCES,
        blacklist=write(project, "clear\n", "blacklist.txt"),
        junit=4,
        seed=1,
        max_calls=0,
        time_limit=100,
        progress=lambda done, total: None,
    )


def test_write_tests_and_its_result(written):
    assert isinstance(written, WrittenTests)
    assert (written.class_name, written.path, written.warnings) == ("till.Drawer", FILE, ())
    [size] = written.targets
    assert isinstance(size, TargetTests)
    assert (size.method, size.cross_checks, size.reason) == ("size()", (), "")
    assert size.tests
    assert all(f"void {name}()" in written.to_java() for name in size.tests)
    assert "import org.junit.Test;" in written.to_java()


def test_a_stored_test_file_is_still_known_as_written_by_esg(project, written):
    assert (project / TESTS / FILE).read_text() == written.to_java()
    assert written.to_java() != (STORED / TESTS / FILE).read_text()


def test_a_stored_test_file_without_its_first_line_is_the_users(tmp_path, written):
    adopted = (STORED / TESTS / FILE).read_text().partition("\n")[2]
    path = write(tmp_path, adopted, FILE)
    with pytest.raises(EsgError):
        written.save(folder=tmp_path)
    assert path.read_text() == adopted
    assert written.save(folder=tmp_path / "new") == tmp_path / "new" / FILE


def test_normalize_reads_the_class_from_a_sourcepath(tmp_path):
    body = "Drawer drawer = new Drawer(); drawer.add(7); drawer.isEmpty();"
    path = write(tmp_path, junit(body, header="import till.Drawer;"))
    result = normalize(path, "isEmpty", sourcepath=STORED / SOURCES, min_elements=1)
    [scenario] = result.scenarios
    assert scenario.statements[-1] == "boolean b0 = drawer0.isEmpty();"
    assert scenario.emptied is False


SIGNATURES = {
    "write_tests": (
        "class_name method=None",
        """output=None classpath=None sourcepath=None blacklist=None junit=5 seed=0 max_calls=2
        time_limit=120 progress=None""",
    ),
    "normalize": ("", "sourcepath=None"),
    "normalize_all": ("", "sourcepath=None"),
    "generate": ("", "sourcepath=None jobs=None reduce=None trim=False"),
    "generate_all": ("", "sourcepath=None jobs=None"),
    "find_methods": ("", "sourcepath=None"),
    "find_equivalents": ("", "sourcepath=None jobs=None"),
    "find_all_equivalents": ("", "sourcepath=None jobs=None"),
}


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_keeps_its_signature(name):
    positional, keywords = (text.split() for text in SIGNATURES[name])
    shown = [
        p.name if p.default is p.empty else f"{p.name}={p.default!r}"
        for p in inspect.signature(getattr(normalizer, name)).parameters.values()
    ]
    assert shown[: len(positional)] == positional
    assert set(keywords) <= set(shown)


FLAGS = {
    "normalize": "--sourcepath",
    "generate": "--sourcepath --jobs --reduce --trim",
    "methods": "--sourcepath",
    "equivalents": "--sourcepath --jobs",
    "tests": """-m --method -c --class -o --output --classpath --sourcepath --blacklist --junit
        --seed --max-calls --time-limit""",
}


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_keeps_its_flags(command):
    shown = esg(command, "--help").stdout.replace(",", " ").split()
    assert set(FLAGS[command].split()) <= set(shown)
