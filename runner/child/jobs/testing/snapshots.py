"""Hand a run over to the parent, with what each call gave and what the objects then showed."""

from typing import cast

from grammars.tree import TRUE, Literal, Type
from runner.child.bridge import java, trials
from runner.child.bridge.export import Exporter, exported_type, sequence_of
from runner.child.bridge.java import Instance, JavaType, Move, ObjectGraph, Threw
from runner.child.bridge.jdk import JavaClass, JavaList
from runner.child.bridge.subject import Subject
from runner.child.bridge.values import constant, text_of
from runner.protocol.recordings import (
    Listing,
    Observation,
    Outcome,
    Recording,
    Snapshot,
    Text,
    Thrown,
    Unseen,
)
from runner.protocol.sequence import RECEIVER, Part, Result, Value, Variable


def recording_of(subject: Subject, run: trials.Run) -> Recording:
    """Raises `Unwritable` if an argument has no Java form."""
    exporter, trial = Exporter(_keeps), run.trial()
    calls = (exporter.call(step.move(), _variable(step.on())) for step in trial.steps())
    set_up = trial.setUp()
    return Recording(
        (),
        sequence_of(None if set_up is None else exporter.built(set_up), calls),
        tuple(_outcome(exporter, outcome) for outcome in run.outcomes()),
        tuple(_observation(exporter, seen) for seen in run.observations()),
        bool(run.changes()),
        not run.showsSomething(),
        _finds_equal(subject, run),
        str(run.suspicion()),
        run.before().size() >= 0,
    )


def _finds_equal(subject: Subject, run: trials.Run) -> bool:
    call, [outcome, *others] = run.trial().call(), run.outcomes()
    if others or call.operation().signature != "equals(Object)" or "hashCode()" in subject.banned:
        return False
    result = outcome.result()
    is_other = isinstance(call.arguments()[0], java.Sibling | java.Constructed)
    return is_other and result is not None and constant(result.value()) == TRUE


def _variable(step: int) -> Variable:
    return RECEIVER if step == trials.Trial.RECEIVER else Result(int(step))


def _outcome(exporter: Exporter, outcome: trials.Outcome) -> Outcome:
    result, kept = outcome.result(), outcome.type()
    shown = {at: snapshot_of(exporter, one) for at, one in enumerate(outcome.arguments()) if one}
    return Outcome(
        None if result is None else snapshot_of(exporter, result),
        None if kept is None else exported_type(kept),
        {at: one for at, one in shown.items() if isinstance(one, Listing)},
        bool(outcome.isHashed()),
    )


def _observation(exporter: Exporter, seen: trials.Observation) -> Observation:
    on, observer = _variable(seen.on()), seen.observer()
    call = None if observer is None else exporter.call(observer, on)
    path: Value = on
    for step in seen.path():
        if isinstance(step, Move):
            path = exporter.call(step, path)
        elif isinstance(step, trials.Part):
            selector = step.selector()
            own = int(selector) if isinstance(selector, int) else str(selector)
            path = Part(exported_type(step.type()), path, own)
        else:
            path = exporter.value(step, JavaType.OBJECT)
    shown = snapshot_of(exporter, seen.shown())
    return Observation(on, call, path, shown, bool(seen.isHashed()))


def snapshot_of(exporter: Exporter, shown: trials.Snapshot) -> Snapshot:
    value = shown.value()
    match str(shown.kind()):
        case "VALUE":
            return exporter.value(value, JavaType.OBJECT)
        case "RECEIVER":
            return RECEIVER
        case "THROWN" if isinstance(value, JavaClass):
            return Thrown(_public_type(value))
        case "TEXT" | "LINES" as kind:
            return Text(Literal(text_of(value), "String"), kind == "LINES")
        case "ITEMS":
            items, texts = (snapshot_of(exporter, item) for item in shown.items()), _texts(shown)
            text = None if texts is None else Literal(f"[{', '.join(texts)}]", "String")
            return Listing(str(value), tuple(items), text)
    return Unseen()


def _texts(shown: trials.Snapshot) -> list[str] | None:
    """Those of its items, as `toString()` would most likely give them."""
    texts = []
    for item in shown.items():
        kind, value = str(item.kind()), item.value()
        if kind in ("VALUE", "TEXT") and not isinstance(value, java.Maker):
            texts.append(text_of(value))
        elif kind == "ITEMS" and str(value) in ("ENTRY", "LIST", "ITERABLE"):
            if (inner := _texts(item)) is None:
                return None
            texts.append("=".join(inner) if str(value) == "ENTRY" else f"[{', '.join(inner)}]")
        else:
            return None
    return texts


def _public_type(thrown: JavaClass) -> Type:
    parent, name = thrown.getSuperclass(), thrown.getCanonicalName()
    is_hidden = not JavaType.of(thrown).isVisible() or name is None
    return _public_type(parent) if parent is not None and is_hidden else Type(str(name))


def _keeps(move: Move, at: int) -> bool:
    """Whether a constructor or static method changes a list, or gives something that holds it."""
    operation = move.operation()
    if not (operation.creates or operation.isStatic()):
        return False
    instance = Instance()
    try:
        arguments = instance.make(move.arguments())
        passed = cast("JavaList[object]", arguments[at])
        given = JavaList(passed)
        made = instance.call(operation, None, arguments)
    except Threw:
        return False
    inside, is_changed = ObjectGraph.fingerprint(made), given != passed
    passed.add(None)
    return is_changed or bool(ObjectGraph.fingerprint(made) != inside)
