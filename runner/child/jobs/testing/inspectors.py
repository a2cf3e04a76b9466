"""Choose the few observers by which a test asserts the state of an object."""

from contextlib import suppress

from runner.child.bridge.java import (
    Deadline,
    Instance,
    Move,
    Observers,
    Operation,
    Recipe,
    Threw,
    Values,
)
from runner.child.bridge.jdk import JavaList, is_a
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import (
    ContentsInspector,
    Form,
    Inspector,
    PropertyInspector,
    Snapshot,
)
from runner.child.jobs.testing.states import filled
from runner.child.making.survey.survey import Survey

_LISTINGS = {"java.util.Collection": "toArray", "java.util.Map": "entrySet"}

_SCATTERED = ((11, 47, 23, 59, 31, 5, 41), (3, 1, 4, 9, 2))
_SAMPLES, _MOST_OBSERVERS, _LONGEST = 12, 5, 12


def properties_inspector(
    subject: Subject, receivers: list[Recipe], deadline: Deadline
) -> Inspector:
    """For a class that is no container. Its observers are looked for on `receivers`."""
    observers = Observers(subject.java)
    with suppress(Threw):
        if receivers:
            observers.find(JavaList(receivers), deadline)
    return PropertyInspector(subject.java, observers.all)


def contents_inspector(subject: Subject, survey: Survey | None) -> ContentsInspector:
    """Without a survey, it observes nothing."""
    if survey is None:
        return ContentsInspector(subject.java, Observers(subject.java), JavaList(), JavaList())
    states = [state for state in survey.states if state.recipe().length() <= _LONGEST]
    samples = [state.recipe() for state in states[:: max(1, len(states) // _SAMPLES)]]
    if survey.fillers:
        # A decorator keeps the order of whatever it is given to decorate.
        starts = survey.starts[: _SAMPLES if survey.has_collaborators else 1]
        samples = [filled(survey, numbers, start) for start in starts for numbers in _SCATTERED]
    queries = [*survey.observers.all, *_heavy_listings(subject)]
    inspector = ContentsInspector(
        subject.java, survey.observers, JavaList(queries), JavaList(samples)
    )

    observers = {str(one.name()): one for one in queries if not one.since()}
    observers.pop("hashCode", None)
    text = observers.pop("toString", None)
    listings = _listings(
        subject, [one for one in observers.values() if inspector.lists(one)], samples
    )
    usual = [observers.get(name) for of, name in _LISTINGS.items() if is_a(subject.java_class, of)]
    contents = next(filter(None, [*usual, *listings, text]), None)
    inspector.isListing = bool(any(usual) or (listings and "size" in observers))
    values = [one for one in observers.values() if Values.classFor(one.result) is not None]
    if contents in (None, text):
        others = values
    elif contents.isHeavy:
        others = []
    else:
        # What the contents imply would only make the test longer.
        numbers = [one for one in values if one.result.isWholeNumber()]
        others = list(
            survey.observers.fewest(JavaList([contents, *listings, *numbers]), JavaList(states))
        )
    chosen = dict.fromkeys(filter(None, [contents, observers.get("size"), *others]))
    inspector.observers.addAll([Move(observer) for observer in list(chosen)[:_MOST_OBSERVERS]])
    spare = [one for one in values if one not in chosen][:_MOST_OBSERVERS]
    inspector.spare.addAll([Move(observer) for observer in spare])
    return inspector


def _heavy_listings(subject: Subject) -> list[Operation]:
    """The survey does without a bag's `toArray()`, since a count may be huge. No test's is."""
    heavy = (one for one in subject.java.usableMethods() if one.isHeavy and one.isQuery())
    return [one for one in heavy if one.name() in _LISTINGS.values() and not one.mutates]


def _listings(
    subject: Subject, observers: list[Operation], samples: list[Recipe]
) -> list[Operation]:
    """Those that show most come first. One that gives an object of the class shows nothing new."""

    def merit(observer: Operation) -> tuple[int, bool, int]:
        leaves, is_cursor = 0, False
        for sample in samples:
            instance = Instance(sample)
            if sample.plus(Move(observer)).works():
                result = instance.play(Move(observer))
                is_cursor = bool(Form.isCursor(result))
                leaves += len(Snapshot.of(result, subject.java, instance).leaves())
        return -leaves, is_cursor, len(str(observer.name()))

    return sorted((one for one in observers if one.result.raw() != subject.java_class), key=merit)
