"""Ordinary Java set-ups, and what a blacklist promises."""

import os
import shutil
from pathlib import Path

import pytest

from tests.kit import esg, jdk_tool, junit, write

POP = ("generate", "-c", "shop.Tray", "-m", "pop", "--limit", 1, "--no-verify")


def test_links_java_options_and_a_loose_classpath(tmp_path, shop):
    (tmp_path / "bin").mkdir()
    for tool in ("java", "javac"):
        (tmp_path / "bin" / tool).symlink_to(shutil.which(jdk_tool(tool)))
    Path(shutil.make_archive(tmp_path / "shop", "zip", shop)).rename(tmp_path / "SHOP.JAR")
    classpath = os.pathsep.join([str(tmp_path / "gone"), str(tmp_path / "*")])
    options = {"JAVA_TOOL_OPTIONS": "-XX:+UseG1GC", "_JAVA_OPTIONS": "-Xms600m"}
    done = esg(*POP, "--classpath", classpath, env={"JAVA_HOME": str(tmp_path), **options})
    assert done.returncode == 0, done.stderr
    assert "warning" in done.stderr and str(tmp_path / "gone") in done.stderr


def test_a_jvm_that_does_not_start_is_quoted(shop):
    done = esg(*POP, "--classpath", shop, env={"JAVA_TOOL_OPTIONS": "-XX:+NoSuchThing"})
    assert done.returncode == 2
    assert "Unrecognized VM option 'NoSuchThing'" in done.stderr


def test_a_jdk_that_is_too_old_is_named(tmp_path, shop):
    write(tmp_path, 'JAVA_VERSION="1.8.0_392"\n', "release")
    for name in ("bin/java", "bin/javac", "lib/server/libjvm.so"):
        write(tmp_path, "", name).chmod(0o755)
    done = esg(*POP, "--classpath", shop, env={"JAVA_HOME": str(tmp_path)})
    assert done.returncode == 2
    assert "1.8.0_392, which is too old" in done.stderr and "17" in done.stderr


NOTES = " ".join(f'd.note("{n}");' for n in range(5))


@pytest.mark.parametrize(
    ("line", "command"),
    [
        ("wipe", ["methods"]),
        (
            "wipe()  # It deletes files.",
            ["generate", "--all", "--limit", 1, "--jobs", 1, "-o", "out"],
        ),
        ("shop.Diary.wipe", ["normalize", "Suite.java", "-m", "last"]),
    ],
)
@pytest.mark.slow
def test_a_blacklisted_method_is_never_called(tmp_path, shop, line, command):
    body = f"shop.Diary d = new shop.Diary(); d.wipe(); {NOTES} d.last();"
    write(tmp_path, junit(body, body.replace("d.wipe();", "")))
    write(tmp_path, f"{line}\nwype\n", "never.txt")
    options = ["-c", "shop.Diary", "--classpath", shop, "--blacklist", "never.txt"]
    done = esg(*command, *options, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "does not" not in done.stderr + done.stdout
    assert "never.txt:2" in done.stderr and "never.txt:1" not in done.stderr


def test_a_named_target_is_called_though_it_is_blacklisted(tmp_path, shop):
    options = ["--classpath", shop, "--blacklist", write(tmp_path, "wipe\nlast", "never.txt")]
    done = esg("generate", "-m", "shop.Diary.last", "--limit", 1, *options)
    assert "diary0.last();" in done.stdout
