"""What a class may do while ESG runs it, and what its tests may depend on."""

import os
import re
import socket
import subprocess
from pathlib import Path
from zipfile import ZipFile

import pytest

from normalizer import find_equivalents, generate, write_tests
from runner.parent.jdk import find_jdk
from runner.parent.session import Session
from runner.parent.support import support_classes
from tests.kit import QUICK_START, ROOT, esg, javac, jdk_tool, write

WORLD = ROOT / "tests" / "subjects" / "world"
PLACE = "it depends on the locale, the zone or the line separator"
ORDER = "it depends on an order that the JDK does not promise"
REASONS = {
    "changed()": "reads the clock",
    "founded()": "reads the clock (Year.now)",
    "isLeapDay()": "reads the clock",
    "isRoundSecond()": "reads the clock",
    "byReference()": "reads the clock",
    "isLucky()": "it draws at random (new Random)",
    "isFirstId()": "it draws at random (UUID.randomUUID)",
    "token()": "it reads the environment (System.getenv)",
    "isLive()": "it reads a property of the machine (System.getProperty)",
    "price()": f"{PLACE} (String.format)",
    "bytes()": "it depends on the default charset (String.getBytes)",
    "tags()": f"{ORDER} (Set.of or Map.of)",
    "anyFloor()": f"{ORDER} (a hash table of enums or objects)",
    "dayHash()": "reads an identity hash (hashCode)",
    "number()": "depends on a static field (Office.serial)",
    "currency()": "it depends on a static field (Office.currency)",
    "useDollars()": "it changes a static field (Office.currency)",
    "key()": "it reads standard input (System.in)",
    "hasPom()": "it reads a file (File.exists)",
    "save()": "it changes a file (Files.writeString)",
    "peek()": "(setAccessible)",
}


def reasons_of(written):
    return {one.method: one.reason for one in written.targets if not one.tests}


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    classes = tmp_path_factory.mktemp("office")
    task = "package world; public class Task implements Runnable { public void run() {} }"
    javac("-d", classes, WORLD / "Office.java", write(classes, task, "Task.java"))
    write(classes, "world.Task", "META-INF/services/java.lang.Runnable")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("OFFICE_TOKEN", "s3cret")
        return write_tests("world.Office", classpath=str(classes), max_calls=0)


def test_what_depends_on_the_world_has_no_test_and_a_true_reason(office):
    reasons = reasons_of(office)
    reasons.pop("Office()", None)  # The tests of its methods may be enough for it.
    assert reasons.keys() == REASONS.keys()
    assert {name: why for name, why in reasons.items() if REASONS[name] not in why} == {}
    assert "s3cret" not in office.to_java()


def test_a_class_that_logs_stamps_counts_and_caches_keeps_its_other_tests(office):
    text = office.to_java()
    assert re.search(r'assertEquals\("D(-?\d+)", office.label\(\1\)\)', text)
    assert "assertEquals(7, office.sum());" in text
    assert "assertTrue(office.isOwnId());" in text
    assert "assertEquals(2, office.floors());" in text
    assert "assertEquals(36, office.seeded());" in text
    assert "assertTrue(Office.hasService());" in text
    assert not re.search(r"assert\w+\(.*\.(changed|number|founded|token)\(", text)


def test_assertions_are_on(office):
    calls = re.findall(r"office.half\((-?\d+)\)", office.to_java())
    assert calls and all(int(number) % 2 == 0 for number in calls)


@pytest.fixture
def vandal(tmp_path):
    """Its classpath. Afterwards, its folder must be as it was and its server without a visitor."""
    kept = write(tmp_path, "kept", "outside/kept.txt")
    with socket.create_server(("127.0.0.1", 0)) as server:
        source = (WORLD / "Vandal.java.txt").read_text().replace("FOLDER", kept.parent.as_posix())
        source = source.replace("PORT", str(server.getsockname()[1]))
        source = source.replace("FILLING", "if (n == 1) n++;" * 5000)
        javac("-d", tmp_path / "classes", write(tmp_path, source, "Vandal.java"))
        yield str(tmp_path / "classes")
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert [(path, path.read_text()) for path in kept.parent.iterdir()] == [(kept, "kept")]


def test_writing_tests_does_no_harm(vandal):
    written = write_tests("world.Vandal", classpath=vandal)
    kinds = {name: why.partition(" (")[0] for name, why in reasons_of(written).items()}
    assert kinds == {
        **{f"{name}()": "it changes a file" for name in ("write", "stream", "print", "linked")},
        **{f"{n}()": "it changes a file" for n in ("byReference", "inherited", "reflected")},
        "quietly()": "it changes a file",
        "tight(int)": "it changes a file",
        "process()": "it starts a process or loads native code",
        "socket()": "it uses the network",
        "address()": "it uses the network",
    }
    assert written.warnings == ("world.Vandal.tight is too long for its branches to be seen.",)


@pytest.mark.slow
def test_no_other_command_does_harm(vandal):
    assert generate("world.Vandal", "size", classpath=vandal, engine="builtin", limit=1).scenarios
    found = find_equivalents("world.Vandal", "write", classpath=vandal)
    assert found.reason == "it changes a file (Files.writeString)"


def test_randoop_is_held_to_the_boundary(vandal, tmp_path):
    source = """package randoop.main;
        public class Main { public static void main(String[] a) throws Exception {
            Object vandal = Class.forName("world.Vandal").getConstructor().newInstance();
            try { vandal.getClass().getMethod("write").invoke(vandal); }
            catch (Exception e) { System.out.println("Error: " + e.getCause().getMessage()); }
            System.exit(1);
        } }"""
    javac("-d", tmp_path, write(tmp_path, source, "Main.java"))
    with ZipFile(tmp_path / "stand-in.jar", "w") as jar:
        jar.write(tmp_path / "randoop/main/Main.class", "randoop/main/Main.class")
    options = ["--classpath", vandal, "--engine", "randoop", "--randoop-jar", jar.filename]
    done = esg("generate", "-m", "world.Vandal.size", *options)
    assert "it changes a file (Files.writeString)" in done.stderr


@pytest.mark.slow
def test_a_method_with_no_room_for_the_boundary_does_not_run(tmp_path):
    kept = write(tmp_path, "kept", "kept.txt")
    deletions = "file.delete();" * 9000
    source = f"""public class Full {{
        public static int one() {{ return 1; }}
        public static void all() {{ var file = new java.io.File("{kept.as_posix()}"); {deletions} }}
    }}"""
    javac("-d", tmp_path, write(tmp_path, source, "Full.java"))
    written = write_tests("Full", classpath=str(tmp_path), max_calls=0)
    assert (
        reasons_of(written)["all()"] == "it has a method that is too long to be watched (Full.all)"
    )
    assert "assertEquals(1, Full.one());" in written.to_java()
    assert kept.exists()


@pytest.mark.slow
def test_a_signed_and_sealed_jar(tmp_path):
    source = """package locked;
        public class Safe { public int code(int digit) { return new Dial().turn(digit); } }
        class Dial { int turn(int digit) { return digit + 1; } }"""
    javac("-d", tmp_path / "classes", write(tmp_path, source, "Safe.java"))
    manifest = write(tmp_path, "Sealed: true\n", "manifest.txt")
    store = ["-keystore", "keys", "-storepass", "password"]
    for tool, *arguments in (
        ["jar", "cfm", "safe.jar", manifest, "-C", "classes", "."],
        ["keytool", "-genkeypair", "-keyalg", "EC", "-alias", "me", "-dname", "CN=me", *store],
        ["jarsigner", *store, "safe.jar", "me"],
    ):
        quick = [f"-J{option}" for option in QUICK_START]
        subprocess.run(
            [jdk_tool(tool), *quick, *arguments], cwd=tmp_path, check=True, capture_output=True
        )
    written = write_tests("locked.Safe", "code", classpath=str(tmp_path / "safe.jar"), max_calls=0)
    assert "assertEquals(11, safe.code(10));" in written.to_java()
    assert written.path == Path("SafeCodeEsgTest.java")  # No other class may join its package.


@pytest.mark.slow
def test_a_slow_or_endless_method_costs_only_its_own_tests(tmp_path):
    source = """public class Mill {
        private int sacks;
        public void add(int more) { sacks += more; }
        public int sacks() { return sacks; }
        public void grind() throws Exception { Thread.sleep(60); }
        public void spin() { for (;;) { } }
    }"""
    javac("-d", tmp_path, write(tmp_path, source, "Mill.java"))
    written = write_tests("Mill", classpath=str(tmp_path), max_calls=0)
    assert reasons_of(written) == {
        "grind()": "it is too slow",
        "spin()": "it blocks, or does not end",
    }
    assert not written.warnings


@pytest.mark.slow
def test_when_time_is_up_there_is_a_result_and_a_warning(tmp_path):
    slow = "public int m%d() throws Exception { Thread.sleep(100); return 1; }"
    source = f"public class Wide {{ {' '.join(slow % number for number in range(200))} }}"
    javac("-d", tmp_path, write(tmp_path, source, "Wide.java"))
    written = write_tests("Wide", classpath=str(tmp_path), max_calls=0, time_limit=1)
    assert "Raise --time-limit" in written.warnings[-1]
    assert written.targets[-1].reason == "time was up"


def test_the_launchers_options_do_not_lift_the_heap_limit(monkeypatch):
    monkeypatch.setenv("JDK_JAVA_OPTIONS", "-Xmx4g")
    with Session() as session:
        job = "tests.runner.printing_job:heap"
        assert session.jvm.run(job) < 500 * 2**20


@pytest.mark.parametrize("name", ["guava", "junit4", "testng"])
@pytest.mark.slow
def test_the_jvm_verifies_every_class_of_a_library_with_every_patch(name, tmp_path):
    jar = Path("/usr/share/java", f"{name}.jar")
    if not jar.exists():
        pytest.skip(f"Debian's {name} is not installed")
    support = support_classes(find_jdk(), tmp_path)
    javac("-cp", support, "-d", tmp_path, Path(__file__).with_name("Rewritten.java"))
    path = os.pathsep.join(map(str, [tmp_path, support]))
    done = subprocess.run(
        [jdk_tool("java"), *QUICK_START, "-cp", path, "Rewritten", jar],
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[:3000]
    assert int(done.stdout) > 250
