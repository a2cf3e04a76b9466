"""Write small suites, run the installed command, and hold results against a real JVM."""

import os
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from subprocess import PIPE

import pytest

from normalizer import normalize

ROOT = Path(__file__).parents[1]
SAMPLE = ROOT / "examples" / "stack-suite"
REAL_INPUTS = sorted(ROOT.glob("golden/pipeline/*/R*.java"))
BIN = Path(sys.executable).parent
QUICK_START = ("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")

STACK = "Stack<Object> s = new Stack<Object>();"
FIVE = f"{STACK} s.push(1); s.push(2); s.push(3); s.push(4); s.push(5);"


def mostly_slow(models):
    """As parameters of a test. CI takes a list, a map and a queue."""
    usual = ("java.util.Stack", "java.util.TreeMap", "java.util.ArrayDeque")
    return [
        pytest.param(one, id=one.name, marks=() if one.name in usual else pytest.mark.slow)
        for one in models
    ]


def junit(*bodies, header="import java.util.*;"):
    tests = [
        f"  @Test\n  public void test{n}() throws Throwable {{\n    {body}\n  }}\n"
        for n, body in enumerate(bodies)
    ]
    return f"{header}\npublic class Suite {{\n{''.join(tests)}}}\n"


def write(folder, text, name="Suite.java"):
    path = Path(folder, name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def normalized(*bodies, method="pop", header="import java.util.*;", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = write(folder, junit(*bodies, header=header))
        return normalize(path, method, strict=True, **options)


def lines(result):
    [scenario] = result.scenarios
    return list(scenario.statements)


def esg(*arguments, cwd=None, env=None, command="esg"):
    environment = {k: v for k, v in os.environ.items() if k not in ("RANDOOP_JAR", "FORCE_COLOR")}
    done = subprocess.run(
        [BIN / command, *map(str, arguments)],
        cwd=cwd,
        env={**environment, **(env or {})},
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )
    assert "Traceback" not in done.stderr
    return done


def jdk_tool(name):
    home = os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", name)) if home else name


@cache
def _compiler():
    """It ends when this process does, with its input."""
    command = [jdk_tool("java"), *QUICK_START, "-Xmx1g", ROOT / "tests" / "Javac.java"]
    return subprocess.Popen(command, stdin=PIPE, stdout=PIPE, cwd=ROOT, encoding="utf-8")


def javac(*arguments):
    """Paths must be absolute."""
    print(*arguments, sep="\t", file=_compiler().stdin, flush=True)
    status, _, words = _compiler().stdout.readline().partition(" ")
    assert status == "0", words[:3000].replace("\t", "\n")


def compiled(package, folder):
    """The classpath of a package of tests/subjects, compiled into `folder`."""
    sources = ROOT.glob(f"tests/subjects/{package}/*.java")
    javac("-d", folder, *sources)
    return str(folder)


def run_java(sources, main, classpath=""):
    """Compile `sources`, where any warning about types is an error, and give the printed lines."""
    with tempfile.TemporaryDirectory() as folder:
        files = [write(folder, text, f"{name}.java") for name, text in sources.items()]
        files.append(write(folder, "package org.junit; public @interface Test {}", "Test.java"))
        path = os.pathsep.join(filter(None, [folder, classpath]))
        lint = ["-Xlint:unchecked,rawtypes,cast", "-Werror", "-encoding", "UTF-8"]
        javac(*lint, "-cp", path, "-d", folder, *files)
        command = [jdk_tool("java"), *QUICK_START, "-cp", path, main]
        done = subprocess.run(command, capture_output=True, text=True, timeout=200)
        assert done.returncode == 0, done.stderr[:3000]
        return done.stdout.splitlines()


def assert_hold(*results, size="size()", classpath="", distinct=False):
    """Every result has scenarios, which compile, run, and really hold what they say they do."""
    sources, calls, expected = {}, [], []
    for at, result in enumerate(results):
        assert result.scenarios, (result.method, result.reason)
        text = result.to_java(f"Emitted{at}")
        for number, scenario in enumerate(result.scenarios):
            _assert_shape(scenario, result.method.partition("(")[0])
            calls.append(f"new Emitted{at}().scenario{number}();")
            expected.append(str(scenario.elements))
        counted = f"Main.distinct(\\2, \\2.{size})" if distinct else f"\\2.{size}"
        last = r"((?:[^\n=]+ = | +)(\w+)\.[^\n]*\n    \})"
        sources[f"Emitted{at}"] = re.sub(last, rf"System.out.println({counted}); \1", text)
    sources["Main"] = f"""import java.util.*;
        public class Main {{
            static int distinct(Object all, int count) {{
                if (all instanceof Map) all = ((Map<?, ?>) all).values();
                if (!(all instanceof Collection)) return count;
                return new HashSet<>((Collection<?>) all).size();
            }}
            public static void main(String[] _a) throws Throwable {{ {" ".join(calls)} }}
        }}"""
    assert [line for line in run_java(sources, "Main", classpath) if line != "noise"] == expected


def _assert_shape(scenario, name):
    *earlier, last = scenario.statements
    arguments = re.fullmatch(rf"(?:.+ = )?\w+\.{name}\((.*)\);", last)[1]
    for argument in filter(None, arguments.split(", ")):
        assert re.fullmatch(r"(\(Integer\) )?\d+|[a-z]\w*", argument), last
    assert scenario.shares_name == any(f".{name}(" in line for line in earlier)


def pom(name, body="", needs=(), modules=()):
    """A dependency is `group:name:version`, and may end in `:scope`."""
    tags = ("groupId", "artifactId", "version", "scope")
    fields = (zip(tags, need.split(":"), strict=False) for need in needs)
    dependencies = ("".join(f"<{tag}>{text}</{tag}>" for tag, text in one) for one in fields)
    body += f"<dependencies>{''.join(f'<dependency>{d}</dependency>' for d in dependencies)}"
    body += f"</dependencies><modules>{''.join(f'<module>{m}</module>' for m in modules)}</modules>"
    return (
        '<project xmlns="http://maven.apache.org/POM/4.0.0"><modelVersion>4.0.0</modelVersion>'
        f"<groupId>shop</groupId><artifactId>{name}</artifactId><version>1</version>"
        f"<packaging>{'pom' if modules else 'jar'}</packaging>{body}</project>"
    )
