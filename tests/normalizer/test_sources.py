"""Finding a class's source in the project around its tests."""

import os

import pytest

from grammars.errors import EsgError
from normalizer.inputs.sources import SourcePath
from tests.kit import pom, write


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
    assert {file.root for file in sources.files()} - {None} == {tmp_path / "src"}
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


MAIN, TESTS = "src/main/java", "src/test/java"
BUILDS = {
    "maven": {
        "pom.xml": pom("all", modules=["app", "pricing", "web", "other"]),
        "app/pom.xml": pom("app", needs=["shop:pricing:1"]),
        **{f"{name}/pom.xml": pom(name) for name in ("pricing", "web", "other")},
        "old/pom.xml": pom("pricing"),
    },
    "gradle": {
        "settings.gradle": "include 'app', 'pricing'\ninclude(':web', 'other')",
        "app/build.gradle": "dependencies { implementation project(':pricing') }",
    },
}


def rates(root, build, *roots):
    """A project with `shop.Bill` in `app`, and a different `util.Rate` in each of the roots."""
    for name, text in BUILDS[build].items():
        write(root, text, name)
    write(root, "package shop; class Bill {}", f"app/{MAIN}/shop/Bill.java")
    return [write(root, f"package util; // {one}", f"{one}/util/Rate.java") for one in roots]


def seen_by_bill():
    sources = SourcePath()
    return sources.seen_from(sources.find("Bill").file)


@pytest.mark.parametrize("start", [".", "app", f"app/{MAIN}/shop"])
@pytest.mark.parametrize("build", BUILDS)
def test_the_own_module_wins_then_a_dependency_then_another(tmp_path, monkeypatch, build, start):
    visible = [f"{name}/{MAIN}" for name in ("app", "pricing", "other")]
    hidden = [f"web/{TESTS}", "app/backup", "backup", f"backup/{MAIN}", "app/src/old"]
    files = rates(tmp_path, build, *visible, *hidden)
    monkeypatch.chdir(tmp_path / start)
    for file in files[: len(visible)]:
        assert seen_by_bill().chosen["util.Rate"].path == file
        assert not seen_by_bill().ambiguous
        file.unlink()
    assert "util.Rate" not in seen_by_bill().chosen


@pytest.mark.parametrize("build", BUILDS)
def test_a_copy_of_the_class_itself_loses(tmp_path, monkeypatch, build):
    own, *_ = rates(tmp_path, build, f"pricing/{MAIN}", "backup", f"old/{MAIN}", f"web/{TESTS}")
    for start in (".", "app", "pricing"):
        monkeypatch.chdir(tmp_path / start)
        assert SourcePath().find("Rate").file.path == own


@pytest.mark.parametrize("build", BUILDS)
def test_two_candidates_are_an_error_unless_they_are_equal(tmp_path, monkeypatch, build):
    one, other = rates(tmp_path, build, f"other/{MAIN}", f"web/{MAIN}")
    monkeypatch.chdir(tmp_path)
    both = f"util.Rate is both in other/{MAIN}/util/Rate.java and in web/{MAIN}/util/Rate.java"
    with pytest.raises(EsgError, match=both):
        SourcePath().find("util.Rate")
    with pytest.raises(EsgError, match=both):
        seen_by_bill().refuse_ambiguous(["util.Rate"])
    assert SourcePath(named=other).find("util.Rate").file.path == other
    other.write_bytes(one.read_bytes())
    assert SourcePath().find("util.Rate").file.path == one


def test_a_suite_does_not_see_the_tests_of_another_module(tmp_path):
    rates(tmp_path, "maven", f"web/{TESTS}")
    assert SourcePath([project(tmp_path, f"app/{TESTS}/T.java")]).find("util.Rate") is None


def test_without_a_build_the_usual_folder_wins_and_others_are_equal(tmp_path, monkeypatch):
    files = [write(tmp_path, f"package d; // {f}", f"{f}/d/Bag.java") for f in ("src", "a", "b/c")]
    monkeypatch.chdir(tmp_path)
    assert SourcePath().find("Bag").file.path == files[0]
    files[0].unlink()
    with pytest.raises(EsgError, match=r"both in a/d/Bag.java and in b/c/d/Bag.java"):
        SourcePath().find("Bag")


def test_without_a_build_a_file_in_its_package_wins_over_a_nearer_one(tmp_path, monkeypatch):
    rate = project(
        tmp_path,
        "src/util/Rate.java util",
        "src/shop/old/Rate.java util",
        "src/shop/Bill.java shop",
    )
    monkeypatch.chdir(tmp_path)
    assert seen_by_bill().chosen["util.Rate"].path == rate


def test_without_a_build_the_current_folder_is_searched(tmp_path, monkeypatch):
    test = project(tmp_path, "suite/T.java", "work/code/a/Bag.java a", "work/test/a/Fake.java a")
    assert SourcePath([test]).find("a.Bag") is None
    monkeypatch.chdir(tmp_path / "work")
    assert SourcePath([test]).find("a.Bag").file.path == tmp_path / "work/code/a/Bag.java"
    assert SourcePath([test]).find("a.Fake") is None
