"""Tests run in any order, so another may have changed a field that they share, or its object."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from grammars.classes import (
    CONSTRUCTOR,
    INITIALIZER,
    RANDOOPS_MEMBERS,
    STATIC_INITIALIZER,
    Helper,
    Suite,
)
from grammars.evaluator.frames import Binding
from grammars.evaluator.output import Output
from grammars.interpreter.trace import Container
from grammars.lifecycle import TESTNG, UNDECLARED, Discovery, Setting
from grammars.models.values import Instance
from grammars.models.words import is_harmless, only_reads_arguments
from grammars.syntax.summary import ANY_CALL, STORE
from grammars.tree import Name, Omitted, Opaque


def share(fields: dict[tuple[str, str], Binding], setting: Setting, output: Output) -> None:
    """Give up on as much of `fields` as another test can change."""
    declarers = {suite.name: suite for suite in setting.suite.visible}
    for (declarer, name), binding in fields.items():
        heading = declarers[declarer].fields[name]
        value = output.run.value(Name(binding.variable))
        kind = "static" if heading.is_static else "shared"
        is_object = isinstance(value, Instance) and (
            value.type is not None or any(isinstance(held, Container) for held in value.holds)
        )
        is_reassigned = "final" not in heading.modifiers and (
            _is_reassigned(setting.suite, name, heading.is_static)
        )
        if is_object or is_reassigned:
            shared = Opaque(
                f"another test, through the {kind} field {name},",
                f"/* Other tests share {name}. */",
                mentions=frozenset([binding.variable]),
                calls=frozenset([ANY_CALL]),
                assigns=frozenset([] if is_object else [binding.variable]),
                is_control=True,
                stands_for=Omitted.OTHER_TESTS,
            )
            output.write(shared)
        elif isinstance(value, Instance) and not heading.result.unboxed:
            changers = _changers(setting.suite, name, heading.is_static)
            if any(method is not setting.test or setting.is_repeated for method in changers):
                why = f"another test may have changed the cells of the {kind} field {name}"
                fields[declarer, name] = binding._replace(approximation=why)


def has_company(setting: Setting) -> bool:
    """Whether the object of a test may have been used for another run."""
    return setting.is_repeated or _has_several_tests(setting.suite)


@lru_cache(4)
def _has_several_tests(suite: Suite) -> bool:
    discovery = Discovery(suite)
    methods = (helper for related in suite.related for helper in related.all_helpers())
    return len(list(islice(filter(discovery.setting_of, methods), 2))) > 1


@lru_cache(32)
def _is_reassigned(suite: Suite, name: str, is_static: bool) -> bool:
    return name not in RANDOOPS_MEMBERS and any(
        method.code.may_assign(name) and name in method.code.summary().assigns
        for method in _run_between_tests(suite, is_static)
    )


@lru_cache(32)
def _changers(suite: Suite, name: str, is_static: bool) -> list[Helper]:
    """Two of the methods that may write into the array or list in a field, if there are so many."""
    users = (m for m in _run_between_tests(suite, is_static) if m.code.mentions(name))
    return list(islice((method for method in users if _may_write(method, name)), 2))


def _may_write(method: Helper, name: str) -> bool:
    summary = method.code.summary()
    given_to = (called for variable, called in summary.arguments if variable == name)
    called_on = (call.name for call in summary.invocations if call.variable == name)
    return (
        STORE in summary.calls
        or not all(map(only_reads_arguments, given_to))
        or not all(map(is_harmless, called_on))
    )


def _run_between_tests(suite: Suite, is_static: bool) -> Iterator[Helper]:
    """All methods but those that are known to have run once, before the first test."""
    once = (STATIC_INITIALIZER,) if is_static else (STATIC_INITIALIZER, CONSTRUCTOR, INITIALIZER)
    before_all = (*UNDECLARED.before_all, *TESTNG.before_all)
    for related in suite.related:
        for method in related.all_helpers():
            runs_once = method.name in once or method.heading.annotation(*before_all)
            if not (runs_once and related in suite.visible):
                yield method
