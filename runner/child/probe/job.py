"""Learn a class's model by running it."""

from typing import Any

from grammars.models.definition import FORMAT_VERSION
from grammars.models.model import CONSTRUCTOR, is_group, is_map
from grammars.models.operations import Effect, rank
from grammars.models.values import Shape
from grammars.syntax.printer import print_type
from grammars.tree import INT, NULL, Type
from runner.child import channel
from runner.child.harness import ROOMY, Harness, harness_for
from runner.child.marshalling import Pair
from runner.child.probe.fitting import Entry, Fit
from runner.child.probe.trials import Trial, TwinComparison, plain_effect, run_trials, states
from runner.child.reflection import Member
from runner.child.subject import MethodCall, Recipe
from runner.protocol.messages import Finding, Probe

_MOST_COMPARISONS = 12
_LARGEST_CAPACITY = 130


def probe(name: str, banned: dict[str, str]) -> Probe:
    """`banned` has the methods that have run away, each with what it did."""
    harness = harness_for(name, frozenset(banned))
    subject, starts = harness.subject, states(harness)
    runnable = [member for member in subject.methods.values() if not member.is_of_object]
    trials: dict[Member, list[Trial]] = {}
    for member in runnable:
        channel.tell((len(trials), 2 * len(runnable)))
        trials[member] = list(run_trials(harness, member, starts))
    effects = {member: plain_effect(trials[member]) for member in runnable}
    comparison, shape = TwinComparison(harness, effects), _shape(harness)
    # The trials ran on objects of the usual capacity, which the model gets from the creator.
    tried_shape = shape._replace(capacity=_capacity(harness, harness.empty))
    findings: list[Finding] = []
    methods = {}
    for member in (member for member in subject.members if not member.creates):
        channel.tell((len(runnable) + min(len(findings), len(runnable)), 2 * len(runnable)))
        own = trials.get(member, [])
        effect = Effect.PURE if member.is_of_object else effects.get(member, Effect.UNKNOWN)
        if effect is Effect.PURE and any(map(comparison.shows_change, _spread(harness, own))):
            effect = Effect.CHANGES
        findings.append(
            Finding(member.signature, effect, _note(harness, member, effect, own, banned))
        )
        entry = (
            Fit(harness, tried_shape, member, own).entry(effect) if own else {"effect": str(effect)}
        )
        methods[_heading(member, member.result)] = entry
    counted_by = harness.measure.member.signature if harness.measure.member else "iterating"
    return Probe({**_table(harness, shape), "methods": methods}, tuple(findings), counted_by)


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
        return f"it {banned[member.signature]}"
    if not trials:
        return "its arguments cannot be built"
    return "it blocks" if member in harness.subject.blockers else "it threw in every trial"


def _shape(harness: Harness) -> Shape:
    adder = harness.adder
    is_keyed = len(harness.stored_types) == 2 and adder.gain == 1
    once = harness.filled([47])
    again = harness.filled([47], once)
    if is_keyed:  # The same key, another value.
        other = harness.filled([48])[-1]
        again = (*once, other._replace(arguments=(once[-1].arguments[0], *other.arguments[1:])))
    repeats = harness.works(again) and harness.count(again) == 2 * adder.gain
    kind = ("multimap" if repeats else "map") if is_keyed else "sequence" if repeats else "set"
    nulls = tuple(
        a if t.is_primitive else NULL
        for a, t in zip(once[-1].arguments, adder.member.types, strict=True)
    )
    allows_null = harness.works((*once, MethodCall(adder.member, nulls)))
    has_argument = INT in harness.empty[0].member.types
    return Shape(
        kind,
        _order(harness, repeats),
        allows_null,
        None if has_argument else _capacity(harness, harness.empty),
    )


def _order(harness: Harness, repeats: bool) -> str:
    orders = {"insertion", "sorted"}
    for numbers in ((47, 23, 89, 61, 5), (3, 1000, 64, 2, 17, 900, 64, 11)):
        recipe = harness.filled(numbers if repeats else tuple(dict.fromkeys(numbers)))
        while not harness.works(recipe):
            recipe = recipe[:-1]
        seen: Any = harness.contents(harness.subject.build(recipe))
        if not seen:
            return "unknown"
        members = [cell.key if isinstance(cell, Pair) else cell for cell in seen]
        given = [a for move in recipe[1:] for a in harness.stored(move) if a in members]
        if members not in (given, given[::-1]):
            orders.discard("insertion")
        if members != sorted(members, key=rank):
            orders.discard("sorted")
    return min(orders, default="unknown")


def _capacity(harness: Harness, start: Recipe) -> int | None:
    """The count at which an object that starts so stops growing; `None` if it goes on."""
    recipe = harness.filled(range(1, _LARGEST_CAPACITY), start)
    low, high = len(start), len(recipe)
    while low < high:  # The longest part of it that does not throw or block.
        middle = (low + high + 1) // 2
        low, high = (middle, high) if harness.works(recipe[:middle]) else (low, middle - 1)
    count = harness.count(recipe[:low])
    return count if count is not None and count < _LARGEST_CAPACITY - 1 else None


def _table(harness: Harness, shape: Shape) -> dict[str, Any]:
    subject = harness.subject
    bounds = subject.reflection.bounds.items()
    table: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "class": subject.name,
        "type_parameters": [n if b == "Object" else f"{n} extends {b}" for n, b in bounds],
        **{
            key: value
            for key, value in shape._asdict().items()
            if value is not None and key != "repeats_known"
        },
        "constructors": {},
        "factories": {},
    }
    for creator in subject.creators.values():
        is_constructor = creator.name == CONSTRUCTOR
        heading = _heading(creator, None if is_constructor else Type(subject.name))
        table["constructors" if is_constructor else "factories"][heading] = _creator(
            harness, creator
        )
    return table


def _creator(harness: Harness, creator: Member) -> Entry:
    plain = (
        harness.empty[0].arguments
        if creator is harness.empty[0].member
        else harness.plain_arguments(creator)
    )
    if plain is None or not harness.works((MethodCall(creator, plain),)):
        return {"effect": "unknown"}

    def varied(at: int, argument: Any) -> Recipe:
        return (MethodCall(creator, (*plain[:at], argument, *plain[at + 1 :])),)

    does: list[str] = []
    requires = []
    for at, type in enumerate(creator.types):
        if type == INT:
            accepted = [
                n
                for n in (-1, 0, 1, 2, 8, 10, 16, ROOMY, 100, 1000)
                if harness.works(varied(at, n))
            ]
            if accepted and (accepted[0] > -1 or accepted[-1] < 1000):
                requires.append(
                    f"{accepted[0]} <= p{at}" + f" <= {accepted[-1]}" * (accepted[-1] < 1000)
                )
            small = next((n for n in accepted if n > 1), None)
            if small and _capacity(harness, varied(at, small)) == small:
                does.insert(0, f"bound(p{at})")
        elif is_group(type):
            start = varied(at, harness.subject.group(type, (47, 23)))
            if not harness.works(start) or harness.count(start) != 2:
                return {"effect": "unknown"}
            does.append(f"{'put' if is_map(type) else 'add'}_all(p{at})")
    if count := harness.count((MethodCall(creator, plain),)):
        elements = [
            f"add(p{at})" for at, t in enumerate(creator.types) if harness.subject.is_element(t)
        ]
        if count != len(elements):
            return {"effect": "unknown"}
        does += elements
    entry: Entry = {"requires": " and ".join(requires), "does": does}
    return {key: value for key, value in entry.items() if value}


def _heading(member: Member, result: Type | None) -> str:
    parameters = ", ".join(f"{print_type(type)} p{at}" for at, type in enumerate(member.types))
    name = member.signature.partition("(")[0]
    return f"{print_type(result)} {name}({parameters})" if result else f"{name}({parameters})"
