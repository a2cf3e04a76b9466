"""Finding a class's source in the project around its tests."""

import os

import pytest

from grammars.errors import EsgError
from normalizer.inputs.sources import SourcePath


def project(root, *paths):
    """A path is followed by the package of its class, after a space."""
    for entry in paths:
        path, _, package = entry.partition(" ")
        file = root / path
        file.parent.mkdir(parents=True, exist_ok=True)
        heading = f"/* package not.this; */\npackage {package};\n" if package else ""
        file.write_text(f"{heading}class {file.stem} {{}}\n")
    return root / paths[0].partition(" ")[0]


LAYOUTS = {
    "maven": ["src/test/java/a/b/T.java a.b", "src/main/java/a/b/Bag.java a.b", "pom.xml"],
    "no build file": ["src/test/java/a/b/T.java a.b", "src/main/java/a/b/Bag.java a.b"],
    "plain src": ["test/a/b/T.java a.b", "src/a/b/Bag.java a.b"],
    "own tree": ["code/c/T.java c", "code/a/b/Bag.java a.b"],
    "odd folders": ["checks/T.java a.b", "week3/Bag.java a.b", ".git"],
    "another module": [
        *("app/src/test/java/c/T.java c", "libs/core/src/main/java/a/b/Bag.java a.b"),
        *("app/build.gradle", "settings.gradle", "other/src/main/java/d/Bag.java d"),
    ],
    "own module first": [
        *("z/src/test/java/T.java", "z/src/main/java/a/b/Bag.java a.b", "z/pom.xml", "pom.xml"),
        "a/src/main/java/a/b/Bag.java a.b",
    ],
    "copies last": [
        *("t/T.java", "library/code/a/b/Bag.java a.b", "pom.xml"),
        *("target/a/b/Bag.java a.b", "resources/Bag.java a.b"),
    ],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_source_is_found(tmp_path, layout):
    test = project(tmp_path, *LAYOUTS[layout])
    expected = tmp_path / LAYOUTS[layout][1].partition(" ")[0]
    for name in ("a.b.Bag", "a.b.Bag.Node"):
        assert SourcePath([test]).find(name) == (name, (expected, "a.b"))


def test_another_project_is_not_searched(tmp_path):
    test = project(tmp_path, "one/test/T.java", "one/.git", "src/Bag.java", "pom.xml")
    assert SourcePath([test]).find("Bag") is None
    assert SourcePath([test], tmp_path / "src").find("Bag").file.path == tmp_path / "src/Bag.java"


def test_without_tests_the_search_starts_here(tmp_path, monkeypatch):
    project(tmp_path, "src/a/Bag.java a", "src/a/Box.java a", "src/b/Box.java b", "src/X.java c")
    monkeypatch.chdir(tmp_path)
    sources = SourcePath()
    assert sources.find("Bag").name == "a.Bag"
    assert sources.roots() == [tmp_path / "src"]
    assert [file.path.name for file in sources.files() if file.root is None] == ["X.java"]
    with pytest.raises(EsgError, match=r"Box may be a.Box or b.Box. Name one"):
        sources.find("Box")


def test_a_class_in_the_file_of_another(tmp_path):
    test = project(tmp_path, "test/a/T.java a", "src/a/Bag.java a")
    (tmp_path / "src/a/Tree.java").write_text("package a; class Tree {} class Node {}")
    assert SourcePath([test]).find("a.Node").file.path.name == "Tree.java"


def test_a_sourcepath_must_be_folders(tmp_path):
    with pytest.raises(EsgError, match="missing: not a folder"):
        SourcePath(given=f"{tmp_path}{os.pathsep}missing")
