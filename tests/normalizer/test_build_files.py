"""What is read from a pom.xml and from a Gradle script."""

import pytest

from normalizer.inputs.builds.module import Build
from normalizer.inputs.builds.modules import Modules
from tests.kit import pom, write


def module(root, files, folder="."):
    for name, text in files.items():
        write(root, text, name)
    return Modules().owner(root / folder)


def properties(text):
    pairs = (pair.split("=") for pair in text.split())
    return f"<properties>{''.join(f'<{k}>{v}</{k}>' for k, v in pairs)}</properties>"


def plugin(name, text):
    return (
        f"<build><plugins><plugin><artifactId>{name}</artifactId>{text}</plugin></plugins></build>"
    )


PARENT = "<parent><groupId>g.h</groupId><artifactId>top</artifactId><version>1</version></parent>"
COMPILER = plugin(
    "maven-compiler-plugin",
    "<configuration><release>${jdk}</release><encoding>Cp1251</encoding></configuration>",
)
EXECUTIONS = "".join(
    f"<execution><configuration><release>{n}</release></configuration></execution>" for n in (9, 8)
)
POMS = {
    "nothing": (pom("a"), Build()),
    "no XML": ("<project", Build()),
    "source": (pom("a", properties("maven.compiler.source=1.8")), Build(8)),
    "release first": (
        pom("a", properties("maven.compiler.source=17 maven.compiler.release=11")),
        Build(11),
    ),
    "plug-in first": (
        pom("a", properties("jdk=9 maven.compiler.release=11") + COMPILER),
        Build(9, "Cp1251"),
    ),
    "the oldest execution": (
        pom("a", plugin("maven-compiler-plugin", f"<executions>{EXECUTIONS}</executions>")),
        Build(8),
    ),
    "circle": (pom("a", properties("maven.compiler.release=${a} a=${b}${b} b=${a}")), Build()),
    "encoding": (
        pom("a", properties("project.build.sourceEncoding=KOI8-R")),
        Build(None, "KOI8-R"),
    ),
    "junit 4": (pom("a", needs=["junit:junit:4.13.2"]), Build(junit=4)),
    "junit 4.12": (pom("a", needs=["junit:junit:4.12"]), Build(junit=4, is_junit_old=True)),
    "junit 3": (pom("a", needs=["junit:junit:3.8.1"]), Build()),
    "both": (pom("a", needs=["junit:junit:4", "org.junit.jupiter:j:5"]), Build(junit=5)),
    "only managed": (
        pom(
            "a",
            "<dependencyManagement><dependencies><dependency><groupId>junit</groupId>"
            "</dependency></dependencies></dependencyManagement>",
        ),
        Build(),
    ),
}


@pytest.mark.parametrize("name", POMS)
def test_a_pom(tmp_path, name):
    text, expected = POMS[name]
    assert module(tmp_path, {"pom.xml": text}).build == expected


@pytest.mark.parametrize("place", ["p/pom.xml", "home/.m2/repository/g/h/top/1/top-1.pom"])
def test_a_pom_inherits_and_overrides(tmp_path, monkeypatch, place):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    files = {
        place: pom("top", properties("jdk=17") + COMPILER, needs=["junit:junit:4.12"]),
        "p/a/pom.xml": pom("a", PARENT + properties("jdk=8")),
    }
    assert module(tmp_path, files, "p/a").build == Build(8, "Cp1251", 4, True)


def test_the_source_roots_of_a_pom(tmp_path):
    added = plugin(
        "build-helper-maven-plugin",
        "<executions><execution><goals><goal>add-source</goal></goals><configuration><sources>"
        "<source>${basedir}/more</source></sources></configuration></execution></executions>",
    ).replace("<build>", "<build><sourceDirectory>code</sourceDirectory>")
    roots = module(tmp_path, {"pom.xml": pom("a", added)}).main_roots
    assert roots == (tmp_path / "code", tmp_path / "more", tmp_path / "target/generated-sources")


SCRIPTS = {
    "sourceCompatibility = 1.8": Build(8),
    "sourceCompatibility = targetCompatibility = JavaVersion.VERSION_1_8": Build(8),
    "java { sourceCompatibility JavaVersion.VERSION_11 }": Build(11),
    "java { toolchain { languageVersion.set(JavaLanguageVersion.of(21)) } }": Build(21),
    "JavaLanguageVersion.of(21)\ntasks.compileJava { options.release.set(11) }": Build(11),
    "def jdk = '11'\nsourceCompatibility = jdk": Build(11),
    "// sourceCompatibility = 8\n/* 'junit:junit:4' */": Build(),
    "compileJava.options.encoding = 'ISO-8859-1'": Build(None, "ISO-8859-1"),
    'testImplementation("junit:junit:4.13.2")': Build(junit=4),
    "testCompile 'junit:junit:4.12'": Build(junit=4, is_junit_old=True),
    "testImplementation(libs.junit)": Build(junit=4),
    "testImplementation(libs.junit)\ntest { useJUnitPlatform() }": Build(junit=5),
}


@pytest.mark.parametrize("script", SCRIPTS)
def test_a_gradle_script(tmp_path, script):
    assert module(tmp_path, {"build.gradle.kts": script}).build == SCRIPTS[script]


def test_a_gradle_module_takes_what_is_meant_for_it(tmp_path):
    files = {
        "settings.gradle": "include 'a', ':libs:b'",
        "gradle.properties": "jdk=11",
        "build.gradle": """options.encoding = 'UTF-16'
            subprojects { java { sourceCompatibility = jdk } }
            project(':a') { dependencies { testImplementation 'junit:junit:4.12' } }""",
        "libs/b/build.gradle": "plugins { id 'shop.common' }",
        "buildSrc/src/main/groovy/shop.common.gradle": "test { useJUnitPlatform() }",
    }
    assert module(tmp_path, files, "a").build == Build(11, None, 4, True)
    assert module(tmp_path, files, "libs/b").build == Build(11, None, 5)


@pytest.mark.parametrize(
    ("script", "roots"),
    [
        ("sourceSets { main { java { srcDirs = ['a', 'b'] } } }", ["a", "b"]),
        ("sourceSets.main.java.srcDir 'a'", ["src/main/java", "a"]),
        ('sourceSets { main {\n java.setSrcDirs(listOf("a")) } }', ["a"]),
        ("sourceSets { main { resources.srcDir 'a' }; test.java.srcDir 'b' }", ["src/main/java"]),
    ],
)
def test_the_source_roots_of_a_script(tmp_path, script, roots):
    found = module(tmp_path, {"build.gradle": script}).main_roots
    assert found == tuple(tmp_path / root for root in (*roots, "build/generated"))
