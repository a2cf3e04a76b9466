"""Learn a class's model by running it."""

from typing import Any

from grammars.models.definition import FORMAT_VERSION
from grammars.models.model import CONSTRUCTOR, is_group, is_map
from grammars.models.operations import Effect, rank
from grammars.models.values import Shape
from grammars.tree import INT, Literal, Type
from runner.child import channel
from runner.child.bridge.java import Guard, Kind, Recipe, Way
from runner.child.bridge.members import Member
from runner.child.bridge.subject import Pair
from runner.child.bridge.values import arguments_of, boxed
from runner.child.jobs.description import heading, type_parameters
from runner.child.jobs.probe.fitting import Entry, Fit
from runner.child.jobs.probe.trials import (
    Trial,
    TwinComparison,
    keeps_changing,
    plain_effect,
    run_trials,
    states,
)
from runner.child.making.harness import Harness, harness_for
from runner.child.making.recipes import added
from runner.child.making.starts import plain
from runner.protocol.messages import BLACKLISTED, Finding, Probe

_MOST_COMPARISONS = 12
_LARGEST_CAPACITY = 130
_CAPACITIES = (-1, 0, 1, 2, 8, 10, 16, 40, 100, 1000)


def probe(name: str, banned: dict[str, str]) -> Probe:
    """`banned` has the methods that have run away, each with what it did."""
    harness = harness_for(name, frozenset(banned))
    subject, starts = harness.subject, states(harness)
    runnable = [member for member in subject.methods.values() if not member.is_of_object]
    trials: dict[Member, list[Trial]] = {}
    late: set[Member] = set()
    reserve = 0.6 * channel.seconds_left()
    for member in runnable:
        channel.tell((len(trials), 2 * len(runnable)))
        is_late = channel.seconds_left() < reserve
        trials[member] = [] if is_late else list(run_trials(harness, member, starts))
        late |= {member} if is_late else set()
    effects = {member: plain_effect(trials[member]) for member in runnable}
    comparison, shape = TwinComparison(harness, effects), _shape(harness)
    # The trials ran on objects of the usual capacity, which the model gets from the creator.
    capacity = _capacity(harness, harness.empty)

    def entry_of(member: Member, effect: Effect) -> Entry:
        own, tried_shape = trials.get(member), shape._replace(capacity=capacity)
        return (
            Fit(harness, tried_shape, member, own).entry(effect) if own else {"effect": str(effect)}
        )

    adder = harness.adder.member
    if "does" not in (adding := entry_of(adder, Effect.GROWS)):
        # No formula explains all that it does, but it was seen to add each value that is new.
        shape, adding = shape._replace(repeats_known=False), _adding_new_values(harness)
    findings: list[Finding] = []
    methods = {}
    for member in (member for member in subject.members if not member.creates):
        channel.tell((len(runnable) + min(len(findings), len(runnable)), 2 * len(runnable)))
        own = trials.get(member, [])
        effect = Effect.PURE if member.is_of_object else effects.get(member, Effect.UNKNOWN)
        if effect is Effect.PURE and _changes_inside(harness, comparison, own):
            effect = Effect.CHANGES
        note = "time was up" if member in late else _note(harness, member, effect, own, banned)
        findings.append(Finding(member.signature, effect, note))
        if effect is Effect.CHANGES and _may_hide_an_element(harness, member):
            effect = Effect.UNKNOWN
        entry = adding if member.signature == adder.signature else entry_of(member, effect)
        methods[heading(member, member.result)] = entry | _since(member)
    table = {**_table(harness, shape), "methods": methods}
    return Probe(table, tuple(findings), str(harness.measure))


def _may_hide_an_element(harness: Harness, member: Member) -> bool:
    """The object graph still counts one that was removed and left in an array.

    A method that is given two elements relates them, as an edge does, and removes neither.
    """
    elements = [type for type in member.types if type == harness.stored_types[0]]
    return harness.measure.way() == Way.GRAPH and len(elements) < 2


def _adding_new_values(harness: Harness) -> Entry:
    adder = harness.adder
    names = [f"p{at}" for at in adder.positions]
    if harness.is_keyed:
        return {"does": f"put({names[0]}, {names[-1]})"}
    if adder.filler.isIndexed():
        return {"does": f"insert(p{adder.member.types.index(INT)}, {names[0]})"}
    return {"does": [f"add({name})" for name in names[: adder.gain]]}


def _changes_inside(harness: Harness, comparison: TwinComparison, trials: list[Trial]) -> bool:
    """Whether a method that leaves the elements alone changes, say, a cursor or a recency order."""
    changed = [trial for trial in trials if trial.changed_graph]
    return keeps_changing(harness, changed) or any(
        map(comparison.shows_change, _spread(harness, changed))
    )


def _spread(harness: Harness, trials: list[Trial]) -> list[Trial]:
    """The trials to follow up. Where the elements can be listed, a sample is enough."""
    done = [trial for trial in trials if trial.size is not None]
    if harness.window is None or len(done) <= _MOST_COMPARISONS:
        return done
    middling = [trial for trial in done if 2 < trial.state.size <= 5][:8]
    return middling + done[:: len(done) // 4]


def _note(
    harness: Harness, member: Member, effect: Effect, trials: list[Trial], banned: dict[str, str]
) -> str:
    if effect is not Effect.UNKNOWN:
        return ""
    if member.signature in banned:
        return (
            "blacklisted"
            if banned[member.signature] == BLACKLISTED
            else f"it {banned[member.signature]}"
        )
    if words := Guard.linkageErrors.get(member.signature):
        return f"it throws {words}"
    if member.operation.obstacle is not None:
        return f"it {member.operation.obstacle}"
    if not trials:
        return "its arguments cannot be built"
    return "it blocks" if member.operation.blockedCalls else "it threw in every trial"


def _shape(harness: Harness) -> Shape:
    adder = harness.adder
    is_keyed = harness.is_keyed
    once = harness.filled([47])
    first = once.last()
    # The same key, another value.
    other = harness.filled([48]).last().with_(0, first.arguments()[0])
    again = once.plus(other if is_keyed else first)
    repeats = again.works() and harness.count(again) == 2 * adder.gain
    kind = ("multimap" if repeats else "map") if is_keyed else "sequence" if repeats else "set"
    for at, type in enumerate(adder.member.types):
        first = first if type.is_primitive else first.with_(at, None)
    allows_null = bool(once.plus(first).works())
    has_argument = any(isinstance(a, int) for a in arguments_of(harness.empty.creation()))
    return Shape(
        kind,
        _order(harness, repeats),
        allows_null,
        None if has_argument else _capacity(harness, harness.empty),
    )


def _order(harness: Harness, repeats: bool) -> str:
    orders = {"insertion", "sorted"}
    for numbers in ((47, 23, 89, 61, 5), (3, 1000, 64, 2, 17, 900, 64, 11)):
        recipe = harness.filled(numbers if repeats else tuple(dict.fromkeys(numbers))).workingPart()
        seen: Any = harness.contents(recipe)
        if not seen:
            return "unknown"
        members = [cell.key if isinstance(cell, Pair) else cell for cell in seen]
        given = [a for move in added(recipe) for a in harness.adder.stored(move) if a in members]
        if members not in (given, given[::-1]):
            orders.discard("insertion")
        if not all(isinstance(m, int | Literal) for m in members) or members != sorted(
            members, key=rank
        ):
            orders.discard("sorted")
    return min(orders, default="unknown")


def _capacity(harness: Harness, start: Recipe) -> int | None:
    """The count at which an object that starts so stops growing; `None` if it goes on."""
    count = harness.count(harness.filled(range(1, _LARGEST_CAPACITY), start).workingPart())
    return count if count is not None and count < _LARGEST_CAPACITY - 1 else None


def _table(harness: Harness, shape: Shape) -> dict[str, Any]:
    subject = harness.subject
    taken = {
        type.name
        for member in subject.members
        for type, declared in zip(member.types, member.parameters, strict=True)
        if subject.kind(declared) == Kind.SIBLING and type.name != subject.name
    }
    table: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "class": subject.name,
        "type_parameters": type_parameters(subject.bounds),
        **({"public": False} if subject.package else {}),
        "supertypes": sorted(taken),
        "kind": shape.kind,
        "order": shape.order,
        "allows_null": shape.allows_null,
        **({} if shape.repeats_known else {"repeats_known": False}),
        **({} if shape.capacity is None else {"capacity": shape.capacity}),
        "constructors": {},
        "factories": {},
    }
    for creator in subject.creators.values():
        is_constructor = creator.name == CONSTRUCTOR
        written = heading(creator, None if is_constructor else Type(subject.name))
        section = table["constructors" if is_constructor else "factories"]
        section[written] = _creator(harness, creator) | _since(creator)
    return table


def _since(member: Member) -> Entry:
    since = int(member.operation.since())
    return {"since": since} if since else {}


def _creator(harness: Harness, creator: Member) -> Entry:
    starts = plain(harness.subject, creator)
    holding = [start for start in starts if harness.holds(start)]
    if not starts:
        return {"effect": "unknown"}
    usual = (holding or starts)[0]

    def varied(at: int, argument: object) -> Recipe:
        return Recipe(usual.creation().with_(at, argument))

    does: list[str] = []
    requires = []
    for at, type in enumerate(creator.types):
        if type == INT:
            accepted = [n for n in _CAPACITIES if varied(at, boxed(n)).works()]
            if accepted and (accepted[0] > -1 or accepted[-1] < 1000):
                requires.append(
                    f"{accepted[0]} <= p{at}" + f" <= {accepted[-1]}" * (accepted[-1] < 1000)
                )
            small = next((n for n in accepted if n > 1), None)
            if small and _capacity(harness, varied(at, boxed(small))) == small:
                does.insert(0, f"bound(p{at})")
        elif is_group(type):
            group = harness.subject.makers.filled(creator.parameters[at], [47, 23])
            start = varied(at, group) if group is not None else None
            if not (start and start.works()) or harness.count(start) != 2:
                return {"effect": "unknown"}
            does.append(f"{'put' if is_map(type) else 'add'}_all(p{at})")
    if count := harness.count(usual):
        elements = [
            f"add(p{at})" for at, t in enumerate(creator.types) if harness.subject.is_element(t)
        ]
        if count != len(elements):
            return {"effect": "unknown"}
        does += elements
    elif not holding:
        return {"effect": "unknown"}
    entry: Entry = {"requires": " and ".join(requires), "does": does}
    return {key: value for key, value in entry.items() if value}
