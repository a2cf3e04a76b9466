"""Read the test files that an earlier run has written."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from grammars.reading.outline import package_of
from grammars.reading.verbatim import VerbatimMethod, read_verbatim
from grammars.tree import Opaque, Type
from normalizer.results.junit_class import SUSPECT
from normalizer.results.stamp import Stamp, stamp_of, text_of
from runner.protocol.junit import StoredClass, TestCase

SUFFIX, CROSS_CHECK = "EsgTest", "AgreesWith"
_SUBJECT = re.compile(r"Records what[\s*]+\{@link[\s*]+([\w$.]+)}")


class StoredFile(NamedTuple):
    path: Path
    package: str
    subject: str
    stamp: Stamp

    @property
    def test_class(self) -> str:
        return f"{self.package}.{self.path.stem}".removeprefix(".")


class StoredTests:
    """What a file holds."""

    def __init__(self, file: StoredFile) -> None:
        self.file, self.text = file, text_of(file.path)
        self.imports, self.methods, self.nested = read_verbatim(self.text)
        self.tests = [method for method in self.methods if "Test" in method.annotations]
        self.classes = frozenset(name for name in self.imports.values() if " " not in name)
        """Those that it imports."""
        self.junit = 4 if "org.junit.Test" in self.classes else 5

    def mentioned(self) -> set[str]:
        """The names of all classes that its tests may use, and many more."""
        code = " ".join(one.text for test in self.tests for one in test.statements)
        words = set(re.findall(r"[\w$.]+", " ".join([code, *(one.text for one in self.nested)])))
        return {*self.classes, *words, *(f"{self.file.package}.{word}" for word in words)}

    def classes_for(self, test: VerbatimMethod) -> tuple[StoredClass, ...]:
        """The nested ones that it makes an object of."""
        code = " ".join(one.text for one in test.statements)
        used = (one for one in self.nested if f"new {one.name}(" in code)
        return tuple(StoredClass(one.name, one.text) for one in used)


def stored_file(path: Path) -> StoredFile | None:
    """`None` unless ESG has written it."""
    text = text_of(path)
    if (stamp := stamp_of(text)) is None:
        return None
    package, link = package_of(text.encode()), _SUBJECT.search(text)
    name = link[1] if link else path.stem.removesuffix(SUFFIX)
    outer = re.escape(name.partition(".")[0])
    imported = re.search(rf"(?m)^import ([\w$.]+)\.{outer};", text)
    subject = f"{imported[1] if imported else package}.{name}".removeprefix(".")
    return StoredFile(path, package, subject, stamp)


def stored_files(root: Path) -> Iterator[StoredFile]:
    return filter(None, map(stored_file, sorted(root.rglob(f"*{SUFFIX}.java"))))


def is_about(test: str, target: str) -> bool:
    """Whether the name of a test starts as those of the target's tests do."""
    method = target.partition("(")[0]
    stems = [method, f"test{method[0].upper()}{method[1:]}"]
    stems += ["constructor"] if method[0].isupper() else []
    return re.match(rf"(?:{'|'.join(map(re.escape, stems))})(?![a-z])", test) is not None


def as_test_case(method: VerbatimMethod) -> TestCase:
    """It is written as it was read. Its target is known only when it has been compiled."""
    statements = (
        Opaque("stored", one.text, frozenset(), frozenset([one.callee]))
        for one in method.statements
    )
    suppressed = re.findall(r'"(\w+)"', method.annotations.get("SuppressWarnings", ""))
    thrown = method.throws if "." in method.throws else f"java.lang.{method.throws}"
    return TestCase(
        target=method.name,
        names=(method.name,),
        statements=tuple(statements),
        observations=0,
        throws=Type(thrown) if method.throws else None,
        is_cross_check=CROSS_CHECK in method.name,
        suppresses=frozenset(suppressed),
        suspicion=method.comment.partition(SUSPECT)[2],
    )
