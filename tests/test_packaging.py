import subprocess
import sys
import zipfile

from tests.kit import ROOT, SAMPLE, esg


def test_the_wheel_holds_all_that_a_run_needs(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("esg_normalize-*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "work").mkdir()
    options = {"cwd": tmp_path / "work", "env": {"PYTHONPATH": str(tmp_path / "site"), "PATH": ""}}
    where = [sys.executable, "-c", "import grammars; print(grammars.__file__)"]
    assert str(tmp_path) in subprocess.check_output(where, text=True, **options)
    assert esg("normalize", SAMPLE, "-m", "pop", **options).returncode == 0
    assert esg("new-pass", "tidy-up", **options).returncode == 0


def test_normalizing_loads_no_jvm():
    code = f"""import sys, normalizer
normalizer.normalize({str(SAMPLE)!r}, "pop")
print([name for name in ("jpype", "runner") if name in sys.modules])"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "[]\n"


def test_the_readme_shows_what_its_test_really_gives(tmp_path):
    test, scenario = (
        block.partition("```")[0]
        for block in (ROOT / "README.md").read_text().split("```java\n")[1:3]
    )
    (tmp_path / "T.java").write_text(f"class T {{ {test} }}")
    shown = esg("normalize", tmp_path, "-m", "pop").stdout
    assert "".join(f"        {line}\n" for line in scenario.splitlines()) + "    }" in shown
