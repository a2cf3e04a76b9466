"""`esg tests --all`: pin a project, change it, check it, and accept the change."""

import json
import re
import shutil
from pathlib import Path

import pytest

from normalizer import EsgError, check_tests, write_all_tests
from tests.kit import esg, pom, write
from tests.runner.junit import run_junit

PRICES = """/* Copyright 2024 The Shop. */
package shop;
import java.util.*;
public final class Prices {
    private Prices() {}
    public static int total(boolean isGold) { return isGold ? 1295 : 1500; }
    public static List<String> zones() { return Arrays.asList("CH", "DE"); }
    public static boolean isOpen() { return true; }
    public static int fee() { throw new IllegalStateException(); }
    public static long cap() { return 7; }
    public static String motto() { return "cheap"; }
    public static char initial(String name) { return name.charAt(0); }
    public static int old() { return 1; }
}
"""
CHANGES = {
    "1295": "1300",
    'Arrays.asList("CH", "DE")': 'Arrays.asList("CH")',
    "return true;": "return false;",
    "throw new IllegalStateException();": "return 5;",
    "return 7;": "throw new ArithmeticException();",
    "old()": "fresh()",
}
STOCK = "package stock; public class Stock { public static int left() { return 3; } }"
JAVA_7 = "<properties><maven.compiler.source>1.7</maven.compiler.source></properties>"
FILES = {
    "pom.xml": pom("top", modules=["shop", "stock"]),
    "shop/pom.xml": pom("shop", JAVA_7, needs=["junit:junit:4.12:test"]),
    "shop/src/main/java/shop/Prices.java": PRICES,
    "shop/src/main/java/shop/Tier.java": "package shop; public enum Tier { GOLD }",
    "shop/src/main/java/shop/Quits.java": "package shop; public class Quits {"
    " static { System.exit(1); } public static int one() { return 1; } }",
    "stock/pom.xml": pom("stock", needs=["org.junit.jupiter:junit-jupiter:5.10.0:test"]),
    "stock/src/main/java/stock/Stock.java": STOCK,
}
PRICES_TEST = Path("shop/src/test/java/shop/PricesEsgTest.java")
STOCK_TEST = Path("stock/src/test/java/stock/StockEsgTest.java")


@pytest.fixture(scope="module")
def pinned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pinned")
    for name, text in FILES.items():
        write(folder, text, name)
    return folder, esg("tests", "--all", "--max-calls", 0, "--format", "json", cwd=folder)


@pytest.fixture
def project(pinned, tmp_path, monkeypatch):
    shutil.copytree(pinned[0], tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def change_prices():
    source = PRICES
    for old, new in CHANGES.items():
        source = source.replace(old, new)
    write(".", source, "shop/src/main/java/shop/Prices.java")
    return source


def methods_of(text):
    return dict(re.findall(r"(?s)void (\w+)\(\)(.*?)\n    }", text))


def test_each_class_gets_a_file_in_its_module(pinned):
    folder, done = pinned
    assert done.returncode == 0, done.stderr
    document = json.loads(done.stdout)
    assert (document["format_version"], document["skipped"]) == (1, ["shop.Tier"])
    prices, quits, stock = document["classes"]
    assert (prices["file"], prices["branches"]) == (PRICES_TEST.as_posix(), [2, 2])
    assert (stock["file"], stock["status"]) == (STOCK_TEST.as_posix(), "new")
    assert (quits["status"], quits["file"]) == ("none", None)
    assert "ends the JVM" in quits["reason"]
    assert re.search(r"Prices +\d+ +2 of 2 +new", done.stderr)
    assert (folder / PRICES_TEST).read_text().split("\n")[1] == "/* Copyright 2024 The Shop. */"
    assert "import org.junit.Test;" in (folder / PRICES_TEST).read_text()
    assert "catch (IllegalStateException expected)" in (folder / PRICES_TEST).read_text()
    assert "import org.junit.jupiter.api.Test;" in (folder / STOCK_TEST).read_text()


def test_a_suspect_is_listed_with_its_code(pinned):
    folder, done = pinned
    [suspect] = json.loads(done.stdout)["classes"][0]["suspects"]
    assert "out of bounds" in suspect["reason"]
    assert '    Prices.initial("");' in suspect["statements"]
    assert f"{suspect['test']}: {suspect['reason']}\n    try {{" in done.stderr
    assert "// Suspect: " in methods_of((folder / PRICES_TEST).read_text())[suspect["test"]]


def test_check_names_each_change_and_writes_nothing(project):
    change_prices()
    before = PRICES_TEST.read_bytes()
    done = esg("tests", "--package", "shop", "--check")
    assert done.returncode == 1
    assert set(re.findall(r"(?m)^  (.*)  \[", done.stderr)) == {
        "Prices.total(true): was 1295, now 1300",
        'Prices.zones(): was ["CH", "DE"], now ["CH"]',
        "Prices.isOpen(): was true, now false",
        "Prices.fee(): was IllegalStateException, now no exception",
        "Prices.cap(): was 7L, now ArithmeticException",
        "Prices.old(): was 1, now it does not compile: cannot find symbol",
    }
    assert PRICES_TEST.read_bytes() == before


def test_a_second_run_changes_only_what_has_changed(project):
    source, before = change_prices(), methods_of(PRICES_TEST.read_text())
    Path("shop/src/main/java/shop/Quits.java").unlink()
    Path("stock/src/main/java/stock/Stock.java").unlink()
    second = write_all_tests(max_calls=0)
    assert second.removed == (STOCK_TEST,) and not STOCK_TEST.exists()
    [prices] = second.classes
    assert (prices.status, len(second.changes)) == ("updated", len(CHANGES))
    assert all(target.tests for target in prices.targets)
    after = methods_of(PRICES_TEST.read_text())
    same = [name for name in before if name.startswith(("initial", "motto", "total", "zones"))]
    assert [name for name in after if name in before] == same
    for name in same:
        new = before[name].replace("1295", "1300")
        assert after[name] == new.replace('asList("CH", "DE")', 'singletonList("CH")')
    assert "assertFalse(Prices.isOpen());" in after["isOpenReturnsFalse"]
    assert "OK (" in run_junit(project / "built", {"Prices.java": source}, prices, 4).stdout


@pytest.mark.slow
def test_unchanged_code_changes_no_byte_even_with_other_line_ends(project):
    STOCK_TEST.write_bytes(before := STOCK_TEST.read_bytes().replace(b"\n", b"\r\n"))
    [stock] = write_all_tests("stock", max_calls=0).classes
    assert (stock.status, stock.count, stock.changes) == ("unchanged", 1, ())
    assert STOCK_TEST.read_bytes() == before


def test_an_edited_file_is_kept_and_still_checked(project):
    STOCK_TEST.write_text(edited := STOCK_TEST.read_text().replace("(3, ", "(4, "))
    [stock] = write_all_tests("stock", max_calls=0).classes
    assert (stock.status, list(map(str, stock.changes))) == (
        "edited",
        ["Stock.left(): was 4, now 3"],
    )
    with pytest.raises(EsgError, match="has been edited"):
        stock.save("stock/src/test/java")
    Path("stock/src/main/java/stock/Stock.java").unlink()
    assert "has been edited" in write_all_tests("stock").warnings[-1]
    assert list(map(str, check_tests(package="stock").changes)) == [
        "stock.Stock: was a class, now gone"
    ]
    assert STOCK_TEST.read_text() == edited


@pytest.mark.slow
def test_one_jvm_confirms_class_after_class(tmp_path, monkeypatch):
    sources = {
        "Fare": "static int of(boolean far) { return far ? 9 + Rate.of(true) : 2; }",
        "Rate": "static int of(boolean high) { return high ? 5 : 3; }",
    }
    for name, member in sources.items():
        write(tmp_path, f"class {name} {{ {member} }}", f"src/main/java/{name}.java")
    monkeypatch.chdir(tmp_path)
    fare, rate = write_all_tests(jobs=1, max_calls=0).classes
    assert (fare.branches, rate.branches) == ((2, 2), (2, 2))
    assert "assertEquals(3, Rate.of(false));" in rate.to_java()


@pytest.mark.slow
def test_check_passes_after_a_refactoring(project):
    write(".", STOCK.replace("3", "Math.abs(-3)"), "stock/src/main/java/stock/Stock.java")
    checked = check_tests("Stock")
    assert (checked.files, checked.tests, checked.changes) == ((STOCK_TEST,), 1, ())


@pytest.mark.slow
def test_main_is_not_run_and_a_formatter_is_named(tmp_path, monkeypatch):
    main = "class App { public static void main(String[] a) { for (;;) { } } }"
    write(tmp_path, main, "src/main/java/App.java")
    write(tmp_path, "plugins { id 'com.diffplug.spotless' }", "build.gradle")
    monkeypatch.chdir(tmp_path)
    written = write_all_tests()
    assert [app.reason for app in written.classes] == ["it has no method that a test can call"]
    assert "checks style, with spotless" in written.warnings[0]


def test_a_java_7_module_that_another_one_bundles(tmp_path, monkeypatch):
    bundling = """<build><plugins><plugin><artifactId>build-helper-maven-plugin</artifactId>
        <executions><execution><goals><goal>add-source</goal></goals><configuration>
        <sources><source>../core/src/main/java</source></sources>
        </configuration></execution></executions></plugin></plugins></build>"""
    files = {
        "pom.xml": pom("top", modules=["bundle", "core"]),
        "bundle/pom.xml": pom("bundle", bundling),
        "core/pom.xml": pom("core", JAVA_7, needs=["junit:junit:4.12:test"]),
        "core/src/main/java/old/Rate.java": "package old; @Deprecated public interface Rate {"
        " int of(int amount); }",
        "core/src/main/java/shop/Bill.java": "package shop; public class Bill {"
        " public static int total(old.Rate rate) { return 7 + rate.of(3); } }",
    }
    for name, text in files.items():
        write(tmp_path, text, name)
    monkeypatch.chdir(tmp_path)
    write_all_tests(max_calls=0)
    [written] = Path().rglob("*EsgTest.java")
    assert written == Path("core/src/test/java/shop/BillEsgTest.java")
    assert "new Rate() {" in written.read_text()


def test_a_class_that_is_elsewhere_is_not_gone(project):
    write(".", "package stock; interface Shelf {}", "other/stock/Shelf.java")
    assert not write_all_tests("stock", sourcepath="other", output="stock/src/test/java").removed
    Path("stock/src/main/java/stock/Stock.java").rename("stock/src/main/Stock.kt")
    write(".", "package stock; interface Shelf {}", "stock/src/main/java/stock/Shelf.java")
    assert not write_all_tests("stock").removed


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("", "Name the class with -c"),
        ("--all -c Stock", "Give only one of them"),
        ("--all -m left", "-m is for writing the tests of one class"),
        ("--package nowhere", "There is no Java class in the package nowhere"),
        ("--package nowhere --check", "There are no such tests by ESG"),
    ],
)
def test_a_wrong_call(project, arguments, words):
    done = esg("tests", *arguments.split())
    assert done.returncode == 2
    assert words in done.stderr
