"""A class meets in ESG what it meets in the build's tests, with `--build` and without."""

import os
import shutil
import subprocess

import pytest

from grammars.errors import EsgError
from normalizer import find_methods, write_tests
from normalizer.inputs.builds.module import Build
from normalizer.resolving.compiling import Compilation
from normalizer.resolving.request import request_many
from normalizer.resolving.setup import set_up
from runner.parent.compiler import compile_classes
from runner.parent.jdk import find_jdk
from runner.parent.session import Session
from runner.protocol.compiling import CompileRequest, JavacGaveUp
from tests.kit import QUICK_START, esg, javac, pom, write

MAIN, TESTS = "src/main/java", "src/test/java"
SERVICE = "resources/META-INF/services/shop.Tax"


@pytest.fixture
def project(tmp_path, monkeypatch):
    def make(files):
        for name, text in files.items():
            write(tmp_path / "a project", text, name)
        monkeypatch.chdir(tmp_path / "a project")
        return tmp_path / "a project"

    return make


def setup_for(name, **options):
    defaults = {"classpath": None, "sourcepath": None, "build": False}
    return set_up(request_many(name), defaults | options)


def printed_by(name, **options):
    """What the class's `main` prints on a session's classpath, and the warnings."""
    setup = setup_for(name, **options)
    with setup.session() as session:
        compilation = Compilation(setup)
        main = compilation.provide(session, request_many(name).class_name)
        classpath = os.pathsep.join(session.classpath)
        command = [session.jdk.tool("java"), *QUICK_START, "-cp", classpath, main]
        quiet = {name: one for name, one in os.environ.items() if name != "JAVA_TOOL_OPTIONS"}
        done = subprocess.run(command, capture_output=True, text=True, check=False, env=quiet)
    return (done.stdout + done.stderr).split(), [*session.warnings, *compilation.warnings]


def till(*statements):
    return f"""package shop; import java.util.*;
        public class Till {{ public static void main(String[] no) throws Exception {{
            {" ".join(statements)} }}
            static void show(Object value) {{ System.out.println(value); }}
            static String read(String name) throws Exception {{
                var in = Till.class.getResourceAsStream(name);
                return in == null ? null : new String(in.readAllBytes()); }} }}"""


def tax(name):
    return f"package shop; public class {name} implements Tax {{}}"


TAXES = "for (Tax tax : ServiceLoader.load(Tax.class)) show(tax.getClass().getName());"
TAX = {f"{MAIN}/shop/Tax.java": "package shop; public interface Tax {}"}
RATE = """package util; public class Rate {{
    public static final int TOP = {0}; public static int now() {{ return {0}; }} }}"""


def test_resources_services_and_the_own_fakes_come_in_the_order_of_the_build(project):
    reads = [
        f'show(read("/{name}"));' for name in ("both", "main", "lib", "web", "shop/s.properties")
    ]
    settings = """<properties><project.build.sourceEncoding>KOI8-R</project.build.sourceEncoding>
        </properties>"""
    rates = "show(util.Rate.TOP); show(util.Rate.now());"
    project(
        {
            "pom.xml": pom("all", modules=["app", "lib", "web"]),
            "app/pom.xml": pom("app", settings, needs=["shop:lib:1"]),
            "lib/pom.xml": pom("lib", needs=["shop:web:1:test"]),
            "web/pom.xml": pom("web"),
            f"app/{MAIN}/shop/Till.java": till(
                TAXES, *reads, rates, "show((int) '\u0416');"
            ).encode("koi8-r"),
            f"app/{MAIN}/shop/s.properties": "among-the-sources",
            f"app/{TESTS}/shop/Free.java": tax("Free"),
            f"app/{TESTS}/util/Rate.java": RATE.format(0),
            f"app/src/test/{SERVICE}": "shop.Free # no tax",
            "app/src/test/resources/both": "test",
            "app/src/main/resources/both": "main",
            "app/src/main/resources/main": "main",
            f"lib/{MAIN}/shop/Tax.java": TAX[f"{MAIN}/shop/Tax.java"],
            f"lib/{MAIN}/shop/Vat.java": tax("Vat"),
            f"lib/{MAIN}/util/Rate.java": RATE.format(20),
            f"lib/src/main/{SERVICE}": "shop.Vat",
            "lib/src/main/resources/lib": "lib",
            "lib/src/test/resources/lib": "its-test",
            f"web/{MAIN}/shop/Toll.java": tax("Toll"),
            f"web/src/main/{SERVICE}": "shop.Toll",
            "web/src/main/resources/web": "web",
        }
    )
    # The constant is that which the main code was compiled against.
    shown = ["shop.Free", "shop.Vat", "test", "main", "lib", "null", "null", "20", "0", "1046"]
    assert printed_by(f"app/{MAIN}/shop/Till.java") == (shown, [])


@pytest.mark.slow
def test_a_class_that_is_loaded_by_its_name_is_there(project):
    loads = 'show(Class.forName(read("/kind")).getName());'
    root = project(
        {
            f"{MAIN}/shop/Till.java": till(loads, 'show(Class.forName("shop.T" + read("/end")));'),
            f"{MAIN}/shop/Vat.java": tax("Vat"),
            f"{MAIN}/shop/Toll.java": tax("Toll"),
            "src/main/resources/kind": "shop.Vat",
            "src/main/resources/end": "oll",
            **TAX,
        }
    )
    assert printed_by("Till") == (["shop.Vat", "class", "shop.Toll"], [])
    write(root, "package shop; class Toll extends dep.Gone {}", f"{MAIN}/shop/Toll.java")
    shown, [warning] = printed_by("Till")
    assert shown[0] == "shop.Vat"
    assert "package dep does not exist" in warning
    assert "--build" in warning


FILTERED = """<build><resources><resource><directory>conf</directory><filtering>true</filtering>
    </resource></resources></build>"""
PRICE = "package shop; @lombok.EqualsAndHashCode public class Price { int cents; }"
EQUAL = till("show(new Price().equals(new Price()));")
NEED_THE_BUILD = {
    "conf/v.txt has placeholders": {
        "pom.xml": pom("a", FILTERED),
        "conf/v.txt": "${project.version}",
        f"{MAIN}/shop/Till.java": till('read("/v.txt");'),
    },
    "shop.Made, a provider of shop.Tax, has no source": {
        f"{MAIN}/shop/Till.java": till(TAXES),
        f"src/main/{SERVICE}": "shop.Made",
        **TAX,
    },
    "Price.java needs the annotation processor of lombok": {
        f"{MAIN}/shop/Till.java": EQUAL,
        f"{MAIN}/shop/Price.java": PRICE,
    },
}


@pytest.mark.parametrize("cause", NEED_THE_BUILD)
@pytest.mark.slow
def test_what_only_the_build_can_make_is_an_error_that_names_it(project, cause):
    project(NEED_THE_BUILD[cause])
    with pytest.raises(EsgError, match=f"{cause}.*--build"):
        find_methods("shop.Till")


def test_lombok_on_the_classpath_is_not_enough(project):
    mark = "package lombok; public @interface EqualsAndHashCode {}"
    root = project({f"{MAIN}/shop/Price.java": PRICE})
    javac("-d", root.parent / "jar", write(root.parent, mark, "lib/EqualsAndHashCode.java"))
    with pytest.raises(EsgError, match=r"annotation processor of lombok.*--build"):
        find_methods("shop.Price", classpath=str(root.parent / "jar"))


def test_the_tests_are_for_the_junit_of_the_build(project):
    dial = "package shop; public class Dial { public static int top() { return 9; } }"
    project({"pom.xml": pom("a", needs=["junit:junit:4.13.2"]), f"{MAIN}/shop/Dial.java": dial})
    assert "import org.junit.Test;" in write_tests("Dial", "top", max_calls=0).to_java()


def untracked(root):
    subprocess.run(["git", "init", "-q"], cwd=root, check=True)
    return subprocess.check_output(["git", "status", "--porcelain", "-uall"], cwd=root, text=True)


MODULES = {
    f"app/{MAIN}/shop/Till.java": till(
        'show(read("/v"));', "show(new Price().equals(new Price()));"
    ),
    "app/src/main/resources/v": "main",
    "app/src/test/resources/v": "test",
    f"lib/{MAIN}/shop/Price.java": PRICE,
    f"web/{MAIN}/Broken.java": "class",
}
JAVA_11 = """<properties><maven.compiler.source>11</maven.compiler.source>
    <maven.compiler.target>11</maven.compiler.target></properties>"""


@pytest.fixture
def quick_tools(monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", " ".join(QUICK_START))


@pytest.mark.skipif(not shutil.which("mvn"), reason="needs Maven")
@pytest.mark.slow
def test_maven_builds_a_module_and_those_that_it_needs(project, monkeypatch, quick_tools):
    files = {
        "pom.xml": pom("all", modules=["app", "lib", "web"]),
        "app/pom.xml": pom("app", JAVA_11, needs=["shop:lib:1"]),
        "lib/pom.xml": pom("lib", JAVA_11, needs=["org.projectlombok:lombok:1.18.42:provided"]),
        "web/pom.xml": pom("web"),
        "mvnw": "echo 'no distribution' >&2; exit 1",
    }
    root = project(MODULES | files)
    before = untracked(root)
    monkeypatch.chdir("app")
    shown, [warning] = printed_by("shop.Till", build=True)
    assert shown == ["test", "true"]
    assert "mvnw cannot run: no distribution" in warning
    assert untracked(root) == before


@pytest.mark.skipif(not shutil.which("gradle"), reason="needs Gradle")
@pytest.mark.slow
def test_gradle_builds_a_module_and_those_that_it_needs(project, quick_tools):
    files = {
        "settings.gradle": "include 'app', 'lib', 'web'",
        "build.gradle": "subprojects { apply plugin: 'java' }",
        "app/build.gradle": "dependencies { implementation project(':lib') }",
        f"lib/{MAIN}/shop/Price.java": "package shop; public class Price {}",
    }
    root = project(MODULES | files)
    before = untracked(root)
    assert printed_by("shop.Till", build=True) == (["test", "false"], [])
    assert untracked(root) == before


ANSWERING = """for word; do case $word in -Dmdep.outputFile=*)
    printf %s "$PWD/junit-4.12.jar" >"${word#*=}";; esac; done"""


def test_a_pom_that_builds_only_with_a_release_gets_one(project):
    refusing = 'case "$*" in --version|*source=8*) ;; *) exit 1;; esac; '
    project({"pom.xml": pom("a"), "mvnw": refusing + ANSWERING, "junit-4.12.jar": ""})
    [warning] = setup_for("shop.Till", build=True).warnings
    assert "pom.xml names no Java release" in warning


def test_the_wrapper_comes_first_and_its_classpath_tells_junit(project):
    root = project({"pom.xml": pom("a"), "mvnw": ANSWERING, "junit-4.12.jar": ""})
    setup = setup_for("shop.Till", build=True, classpath="more")
    assert setup.classpath.split(os.pathsep) == [str(root / "junit-4.12.jar"), "more"]
    assert (setup.build, setup.warnings) == (Build(junit=4, is_junit_old=True), ())


FAILING = (
    """[ "$1" = --version ] && exit; echo '[ERROR] Till.java:[3,1] cannot find symbol'; exit 1"""
)


@pytest.mark.parametrize("command", ["normalize .", "generate", "methods", "equivalents", "tests"])
def test_a_build_that_fails_is_quoted(project, command):
    project({"pom.xml": pom("a"), "mvnw": FAILING, f"{MAIN}/shop/Till.java": till()})
    done = esg(*command.split(), "-c", "Till", "-m", "main", "--build")
    assert done.returncode == 2
    assert "Till.java:[3,1] cannot find symbol" in " ".join(done.stderr.split())


def test_a_build_needs_its_file_and_its_tool(project, monkeypatch):
    root = project({f"{MAIN}/shop/Till.java": till()})
    with pytest.raises(EsgError, match=r"--build needs a pom.xml or a Gradle script"):
        find_methods("Till", build=True)
    write(root, "", "build.gradle")
    monkeypatch.setenv("JAVA_HOME", str(find_jdk().home))
    monkeypatch.setenv("PATH", "")
    with pytest.raises(EsgError, match=r"has no gradlew.*Install Gradle"):
        find_methods("Till", build=True)


def test_compiling_outlasts_the_usual_limit_of_a_job(tmp_path, monkeypatch):
    monkeypatch.setattr("runner.parent.jvm._USUAL_SECONDS", -60)
    files = {"Small": write(tmp_path, "class Small {}", "Small.java")}
    request = CompileRequest(["Small"], files, [str(tmp_path)], tmp_path)
    with Session() as session:
        assert compile_classes(session, request) == []
    assert (tmp_path / "Small.class").exists()


@pytest.mark.slow
def test_sources_that_are_too_large_for_the_childs_heap_are_compiled(tmp_path):
    methods = (f"int m{n}(int a) {{ return a * {n} + m0(a - 1); }}" for n in range(12_000))
    files = {"Large": write(tmp_path, f"class Large {{ {' '.join(methods)} }}", "Large.java")}
    request = CompileRequest(["Large"], files, [str(tmp_path)], tmp_path)
    with Session(heap="20m") as session:
        with pytest.raises(JavacGaveUp):
            session.jvm.run("runner.child.jobs.compiling:compile_classes", request, None)
        assert compile_classes(session, request) == []
    assert (tmp_path / "Large.class").exists()
