"""The Java output format: one JUnit class."""

import re
from collections.abc import Sequence

from grammars.errors import EsgError
from grammars.writing.names import Names, Site
from normalizer.results.scenario import Scenario

_RESERVED = """abstract assert boolean break byte case catch char class const continue default do
    double else enum extends false final finally float for goto if implements import instanceof int
    interface long native new null package permits private protected public record return sealed
    short static strictfp super switch synchronized this throw throws transient true try var void
    volatile while yield _"""


def printable(text: str) -> str:
    """`text` with its line breaks, control characters and undecodable bytes spelt out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def class_name_for(stem: str) -> str:
    """The name of the class in a file called `stem`.java: the stem, made valid if it is not."""
    name = re.sub(r"[^\w$]", "_", stem) or "Scenarios"
    return f"_{name}" if name[0].isdigit() or name in _RESERVED.split() else name


def java_text(name: str, class_name: str, method: str, scenarios: Sequence[Scenario]) -> str:
    imports = {imported for scenario in scenarios for imported in scenario.imports}
    used = {imported.rpartition(".")[2] for imported in [*imports, class_name]}
    if name in used | {"Integer", "Object", "String", "Throwable"}:
        raise EsgError(
            f"The scenarios use a class called {name}, so theirs cannot have that name. "
            f"Write them to another file, such as {name}Scenarios.java."
        )
    names = Names(Site(classes=frozenset({*imports, class_name, name}), imports="all"))
    annotation = names.shorten("org.junit.Test")
    lines = [f"package {scenarios[0].package};", ""] if scenarios and scenarios[0].package else []
    lines += [f"import {i};" for i in sorted(imports | names.imports)]
    lines += ["", _comment(f"Execution scenarios for {class_name}.{method}")]
    lines.append(f"public class {name} {{")
    for number, scenario in enumerate(scenarios):
        lines += [
            "",
            f"    {_comment(_origin(scenario))}",
            f"    @{annotation}",
            f"    public void scenario{number}() throws {scenario.throwable} {{",
            *(f"        {statement}" for statement in scenario.statements),
            "    }",
        ]
    return "\n".join([*lines, "}", ""])


def _origin(scenario: Scenario) -> str:
    file, test, line = scenario.source
    note = ", padded" if scenario.padded else ", trimmed" if scenario.trimmed else ""
    note += ", since only the target's name can add one" if scenario.emptied else ""
    origin = f"From {test} ({file}:{line})" if file else f"Generated as {test}"
    return f"{origin}, {scenario.size_text}{note}"


def _comment(text: str) -> str:
    # javac reads \u even in a comment, but not where the backslash is itself escaped.
    return "// " + printable(text).replace("\\", "\\\\")
