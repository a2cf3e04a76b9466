"""Write a recording as a test: its set-up, an assertion for each call, and those on the state."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grammars import tree
from grammars.tree import OBJECT, Cast, Evaluate, Expression, New, Type
from grammars.writing.loops import side_by_side
from runner.parent.translation.assertions import Assertions
from runner.parent.translation.equivalents import add_calls
from runner.parent.translation.inlining import inlined
from runner.parent.translation.test_code import TestTranslator, helper
from runner.parent.translation.translator import Frame, stem_of
from runner.protocol.junit import TestCase, is_assertion
from runner.protocol.recordings import CrossCheck, Listing, Observation, Recording, Thrown, Unseen
from runner.protocol.sequence import RECEIVER, Call, Parameter, Result, Told, Variable

_THROWABLE = Type("java.lang.Throwable")


class Style(NamedTuple):
    junit: int
    has_lambdas: bool
    is_brief: bool


def test_cases(
    recorded: Iterable[Recording | CrossCheck], subject: str, style: Style
) -> Iterator[TestCase]:
    """One for each that shows something to assert."""
    for one in recorded:
        is_cross_check = isinstance(one, CrossCheck)
        writer = (
            _CrossChecker(one, style)
            if isinstance(one, CrossCheck)
            else _Writer(one, subject, style)
        )
        if (observations := writer.write()) is not None:
            statements = tuple(writer.code.statements)
            if style.is_brief:
                statements = inlined(statements, writer.code.type_of)
                on_state = writer.code.statements[::-1][:observations]
                observations = sum(statement in statements for statement in on_state)
            thrown = {member.throws for member in writer.code.members} - {None}
            throws = _THROWABLE if _THROWABLE in thrown else next(iter(thrown), None)
            case = TestCase(one.target, one.names, statements, observations, throws, is_cross_check)
            case = case._replace(classes=tuple(writer.code.classes))
            yield case._replace(suspicion=one.suspicion) if isinstance(one, Recording) else case


def _commands_in(recording: Recording) -> set[str] | None:
    """The names of those that its stubs have got; `None` unless that is asserted."""
    for one in recording.observations:
        if one.path == Told() and isinstance(one.shown, Listing):
            texts = (str(item.value) for item in one.shown.items if isinstance(item, tree.Literal))
            return {text.partition("(")[0] for text in texts}
    return None


def _observed(
    code: TestTranslator, on: Expression, observer: Call | None, frame: Frame
) -> Expression:
    """The call of an observer on an object. A collection stands for its `toArray()`."""
    is_collection = code.is_a(code.type_of(on) or OBJECT, "java.util.Collection")
    if observer is None or (observer.member.name == "toArray" and is_collection):
        return on
    arguments = [code.value(argument, frame) for argument in observer.arguments]
    return code.narrowed(observer.member, code.invocation(observer.member, on, arguments))


class _Writer:
    def __init__(self, recording: Recording, subject: str, style: Style) -> None:
        heard = _commands_in(recording)
        self.code = TestTranslator(recording.sequence.ancestry, heard, style.has_lambdas)
        self._recording, self._calls = recording, recording.sequence.calls
        self._subject, self._frame = Type(subject), dict[Variable, Expression]()
        self._assertions = Assertions(
            self.code, self._frame, style.junit, recording.is_of_container
        )
        self._has_assertion = False
        """That a result is not null does not count."""
        self._about_hash_codes: list[Evaluate] = []

    def write(self) -> int | None:
        """How many of the last statements assert the state."""
        code, recording = self.code, self._recording
        if receiver := recording.sequence.receiver:
            self._frame[RECEIVER] = code.build(receiver, stem_of(self._subject))
        for index in range(len(self._calls)):
            self._add_step(index)
        last = code.statements[-1:]
        about = [Evaluate(one) for one in map(self._about, recording.observations) if one]
        about += self._about_hash_codes
        about = [one for one in about if one not in last]  # The target may be the very observer.
        if not about and not self._has_assertion:
            return self._accept_last_call() if recording.is_acceptance else None
        code.statements += about
        return len(about)

    def _accept_last_call(self) -> int | None:
        """The search has found that a fault would make it throw."""
        match self.code.statements.pop():
            case Evaluate(tree.Call(None, "assertNotNull", [call])) | Evaluate(call):
                pass
            case tree.Declare(_, _, call) if call is not None:
                pass
            case _:
                return None
        self.code.add(helper("assertDoesNotThrow", tree.Lambda((), (), tree.uncast(call))))
        return 0

    def _add_step(self, index: int) -> None:
        code, call, outcome = self.code, self._calls[index], self._recording.outcomes[index]
        values, variables = code.watched_arguments(call, self._frame, outcome.changed)
        on = None if call.on is None else code.value(call.on, self._frame)
        written = code.invocation(call.member, on, values)
        if self._recording.compares_hash_codes and on and isinstance(values[0], tree.Name):
            hashes = (tree.Call(one, "hashCode") for one in (on, values[0]))
            self._about_hash_codes.append(Evaluate(helper("assertEquals", *hashes)))
        if outcome.result is not None:
            actual = code.narrowed(call.member, written)
            about = self._assertions.about(actual, outcome.result, outcome.is_hashed)
            is_observed = any(one.on == Result(index) for one in self._recording.observations)
            if isinstance(outcome.result, Thrown) and about and is_observed:
                self._frame[Result(index)] = code.declare(outcome.result.type, "thrown", about)
            elif about is None and isinstance(written, New):
                code.add(written)
            else:
                code.add(about or helper("assertNotNull", written))
            self._has_assertion |= about is not None
        elif outcome.kept is None:
            code.add(written)
        else:
            self._frame[Result(index)] = self._kept(index, written, outcome.kept)
        for at, variable in variables.items():
            about = self._assertions.about(variable, outcome.changed[at], outcome.is_hashed)
            code.add(about)
            self._has_assertion |= about is not None

    def _about(self, observation: Observation) -> tree.Call | None:
        if isinstance(observation.shown, Thrown | Unseen):
            return None
        on = self.code.value(observation.path, self._frame)
        actual = _observed(self.code, on, observation.observer, self._frame)
        return self._assertions.about(actual, observation.shown, observation.is_hashed)

    def _kept(self, index: int, call: Expression, type: Type) -> Expression:
        """A variable for a result; or the call itself, if only the next step needs it."""
        member = self._calls[index].member
        if member.result != type or member.needs_cast:
            call = Cast(type, call)
        if self._is_chained(index):
            return call
        stem = stem_of(type)
        if type.name == self._subject.name and RECEIVER in self._frame:
            stem = "copy" if member.name == "clone" else "result"
        elif type.name != self._subject.name and re.search(
            r"(Set|Map|List|terator|^values|^keys|^entries)$", member.name
        ):
            stem = re.sub(r"^(get|as|to)([A-Z])", lambda found: found[2].lower(), member.name)
        return self.code.declare(type, stem, call)

    def _is_chained(self, index: int) -> bool:
        """What is expected to throw stands alone, so that no other call can pass for it."""
        result, recording = Result(index), self._recording
        users = [at for at, call in enumerate(self._calls) if call.on == result]
        shown = (one.shown for one in recording.observations if one.on == result)
        if users != [index + 1] or not all(isinstance(one, Unseen) for one in shown):
            return False
        throws = isinstance(recording.outcomes[index + 1].result, Thrown)
        return self._calls[index].member.is_static or not throws


class _CrossChecker:
    """Two equal objects: the equivalent is run on the twin, and the target on the other."""

    def __init__(self, check: CrossCheck, style: Style) -> None:
        self.code = TestTranslator(check.equivalent.ancestry, has_lambdas=style.has_lambdas)
        self._check = check
        self._frame: dict[Variable, Expression] = {}
        self._twin: dict[Variable, Expression] = {}
        self._assertions = Assertions(self.code, self._frame, style.junit)

    def write(self) -> int | None:
        """How many of the last statements assert the state; `None` if the test shows nothing."""
        code, examples = self.code, self._check.examples
        if receiver := examples[0].sequence.receiver:
            self._frame[RECEIVER] = code.build(receiver, stem_of(receiver.type))
            first = len(code.statements)
            self._twin[RECEIVER] = code.build(receiver, "twin")
            code.statements = list(side_by_side(code.statements[:first], code.statements[first:]))
        for example in examples:
            self._add_example(example)
        steps = len(code.statements)
        for observation in examples[-1].observations:
            if observation.on == RECEIVER:
                code.add(self._agreement(self._twin[RECEIVER], self._frame[RECEIVER], observation))
        # The states agree by themselves, unless the calls change them.
        telling = code.statements if examples[-1].changes else code.statements[:steps]
        return len(code.statements) - steps if any(map(is_assertion, telling)) else None

    def _add_example(self, example: Recording) -> None:
        code, [call], [outcome] = self.code, example.sequence.calls, example.outcomes
        values, own = code.watched_arguments(call, self._frame, outcome.changed)
        copies, others = code.watched_arguments(call, self._frame, outcome.changed)
        actual = code.invocation(
            call.member, None if call.on is None else self._frame[RECEIVER], values
        )
        frame = self._twin | {Parameter(at): value for at, value in enumerate(copies)}
        expected = add_calls(code, self._check.equivalent, frame, _result_stem)
        agreement = None
        if expected is not None and outcome.result is not None:
            narrowed = code.narrowed(call.member, actual)
            agreement = self._assertions.agreement(expected, narrowed, outcome.result)
        elif expected is not None:  # An object of the class, which its first observer shows.
            shown = [one for one in example.observations if one.on == Result(0)]
            agreement = self._agreement(expected, actual, shown[0]) if shown else None
        if agreement is None and isinstance(expected, tree.Call):
            code.add(expected)
        code.add(agreement or actual)
        for at, variable in own.items():
            code.add(self._assertions.agreement(others[at], variable, outcome.changed[at]))

    def _agreement(
        self, expected: Expression, actual: Expression, observation: Observation
    ) -> tree.Call | None:
        observer = observation.observer
        first, second = (
            _observed(self.code, on, observer, self._frame) for on in (expected, actual)
        )
        return self._assertions.agreement(first, second, observation.shown)


def _result_stem(_: int, type: Type) -> str:
    is_value = type.unboxed or type.name.startswith("java.lang.")
    return "result" if is_value and not type.dimensions else stem_of(type)
