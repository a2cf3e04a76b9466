"""Read the usual declarations of a Gradle script. It is a program, so only Gradle knows all."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from normalizer.inputs.builds.module import (
    Build,
    Module,
    ResourceFolder,
    first_release,
    usual_module,
)

SETTINGS = ("settings.gradle", "settings.gradle.kts")
SCRIPTS = ("build.gradle", "build.gradle.kts")

_STRING = r"""(?:"[^"\n]*"|'[^'\n]*')"""
_STRINGS = rf"{_STRING}(?:\s*,\s*{_STRING})*"
_VERSION = r"""[\s=(]*(?:JavaVersion\.(?:VERSION_|toVersion\())?["']?([\w.]+)"""
_RELEASES = (
    r"\brelease(?:\.set)?\s*[=(]",
    r"\b(?:source|target)Compatibility",
    r"\bJavaLanguageVersion\.of|\bjvmToolchain",
)
_OLD_JUNIT = re.compile(r"\bjunit\b.*[:'\"]4\.(?:\d|1[012])\b")


def read_gradle(folder: Path) -> Module:
    top = next((place for place in (folder, *folder.parents) if _text(place, *SETTINGS)), folder)
    own = _text(folder, *SCRIPTS)
    scripts = [own, *_conventions(own, top), *_inherited(folder, top)]
    text, usual = "\n".join(scripts), usual_module(folder)

    def folders(source_set: str, kind: str) -> tuple[Path, ...]:
        names = _source_folders(text, source_set, kind)
        return tuple(Path(os.path.normpath(folder / name)) for name in names)

    is_filtered = bool(re.search(r"(?s)processResources.*\b(expand|filter)\s*[({\w]", text))
    properties = _text(folder, "gradle.properties") + _text(top, "gradle.properties")
    projects = re.findall(
        r"""(\w*)[\s(]+project\s*\((?:path\s*[:=])?\s*["'](?:[\w.-]*:)*([\w.-]+)["']""", text
    )
    private = [name for scope, name in projects if scope.startswith(("test", "compileOnly"))]
    return usual._replace(
        main_roots=(*folders("main", "java"), folder / "build/generated"),
        test_roots=(*folders("test", "java"), folder / "src/testFixtures/java"),
        resources=tuple(
            ResourceFolder(path, is_filtered=is_filtered) for path in folders("main", "resources")
        ),
        test_resources=tuple(map(ResourceFolder, folders("test", "resources"))),
        tool="gradle",
        build=Build(
            _release(scripts, f"{text}\n{properties}"),
            _encoding(text),
            _junit(text),
            _OLD_JUNIT.search(text) is not None,
        ),
        needs=tuple(name for _, name in projects if name not in private),
        needs_privately=tuple(private),
        members=tuple(_members(folder)),
    )


def _text(folder: Path, *names: str) -> str:
    """That of the first file that can be read, without its comments."""
    for name in names:
        try:
            text = (folder / name).read_text("utf-8", errors="replace")
        except OSError:
            continue
        return re.sub(rf"(?s)({_STRING})|//[^\n]*|/\*.*?\*/", r"\1", text) + "\n"
    return ""


def _strings(text: str) -> list[str]:
    return [string[1:-1] for string in re.findall(_STRING, text)]


def _conventions(script: str, top: Path) -> Iterator[str]:
    """The project's own plug-ins that the script applies, and those that they apply."""
    files = [
        file for name in ("buildSrc", "build-logic") for file in top.glob(f"{name}/src/main/*/*")
    ]
    pending = [script]
    while pending:
        applied = _strings(pending.pop())
        for file in [file for file in files if file.name.partition(".gradle")[0] in applied]:
            files.remove(file)
            pending.append(_text(file.parent, file.name))
            yield pending[-1]


def _inherited(folder: Path, top: Path) -> Iterator[str]:
    """The blocks in which the scripts above configure this module."""
    heading = (
        rf"""\b(?:subprojects|allprojects|project\(["'][^"']*:{re.escape(folder.name)}["']\))"""
    )
    for place in folder.parents:
        if place.is_relative_to(top):
            script = _text(place, *SCRIPTS)
            for start in re.finditer(heading + r"\s*\{", script):
                depth = 0
                for brace in re.finditer("[{}]", script[start.start() :]):
                    depth += 1 if brace[0] == "{" else -1
                    if depth == 0:
                        yield script[start.start() :][: brace.end()]
                        break


def _source_folders(text: str, source_set: str, kind: str) -> list[str]:
    """`srcDir` adds to the default folder, and an assignment replaces it."""
    folders, blocks, start = [f"src/{source_set}/{kind}"], [], 0
    call = rf"(setSrcDirs|srcDirs\s*=|srcDirs?)[\s+=(\[]*(?:(?:listOf|files?)\()?\s*({_STRINGS})"
    for token in re.finditer(rf"{call}|[{{}}\n;]", text):
        before, start = text[start : token.start()], token.end()
        if token[0] == "{":
            blocks.append(before)
        elif token[0] == "}":
            del blocks[-1:]
        elif token[1] and {source_set, kind} <= set(
            re.findall(r"\w+", " ".join([*blocks, before]))
        ):
            named = [re.sub(r"^\$\{?projectDir}?/", "", name) for name in _strings(token[2])]
            folders = [*folders, *named] if token[1] in ("srcDir", "srcDirs") else named
    return folders


def _release(scripts: list[str], definitions: str) -> int | None:
    """A version may be written in its place, or be the value of a variable or a property."""
    for setting in _RELEASES:
        for script in scripts:
            for value in re.findall(f"(?:{setting}){_VERSION}", script):
                name = re.escape(value.removeprefix("project.").partition(".")[0])
                defined = re.findall(rf"\b{name}\s*={_VERSION}", definitions)
                if release := first_release([value, *defined]):
                    return release
    return None


def _encoding(text: str) -> str | None:
    found = re.search(r"""\b(?:options\*?\.|options\s*\{\s*)encoding\s*=?\s*["']([\w-]+)""", text)
    return found[1] if found else None


def _junit(text: str) -> int | None:
    if re.search("(?i)jupiter", text):
        return 5
    if re.search(r"junit:junit|\buseJUnit\b|vintage|name\s*[:=]\s*.junit['\"]", text):
        return 4
    # What is left is a name from a version catalog. Gradle runs JUnit 5 only when told to.
    return 5 if "useJUnitPlatform" in text else 4 if "libs.junit" in text else None


def _members(folder: Path) -> Iterator[Path]:
    settings = _text(folder, *SETTINGS)
    for names in re.findall(rf"\binclude[\s(]*({_STRINGS})", settings):
        yield from (folder.joinpath(*name.split(":")) for name in _strings(names))
    for name in re.findall(rf"\bprojectDir\s*=[^'\"\n]*({_STRING})", settings):
        yield Path(os.path.normpath(folder / name[1:-1]))
