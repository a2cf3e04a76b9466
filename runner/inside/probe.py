"""Learn a class's model by running it."""

from typing import Any

from grammars.models.definition import FORMAT_VERSION
from grammars.models.model import CONSTRUCTOR, is_group, is_map
from grammars.semantics.operations import Effect, rank
from grammars.semantics.values import Shape
from grammars.syntax.printer import print_type
from grammars.tree import INT, NULL, Type
from runner import child
from runner.findings import Finding, Probe
from runner.inside.fitting import Entry, Fit
from runner.inside.lab import ROOMY, Lab, lab_for
from runner.inside.marshalling import Pair
from runner.inside.reflection import Member
from runner.inside.subject import Move, Recipe
from runner.inside.trials import Interview, Trial, plain_effect, run_trials, states

_MOST_INTERVIEWS = 12
_LARGEST_CAPACITY = 130


def probe(name: str, banned: dict[str, str]) -> Probe:
    """`banned` has the methods that have run away, each with what it did."""
    lab = lab_for(name, frozenset(banned))
    subject, starts = lab.subject, states(lab)
    runnable = [member for member in subject.methods.values() if not member.is_of_object]
    trials: dict[Member, list[Trial]] = {}
    for member in runnable:
        child.tell((len(trials), 2 * len(runnable)))
        trials[member] = list(run_trials(lab, member, starts))
    effects = {member: plain_effect(trials[member]) for member in runnable}
    interview, shape = Interview(lab, effects), _shape(lab)
    # The trials ran on objects of the usual capacity, which the model gets from the creator.
    tried_shape = shape._replace(capacity=_capacity(lab, lab.empty))
    findings: list[Finding] = []
    methods = {}
    for member in (member for member in subject.members if not member.creates):
        child.tell((len(runnable) + min(len(findings), len(runnable)), 2 * len(runnable)))
        own = trials.get(member, [])
        effect = Effect.PURE if member.is_of_object else effects.get(member, Effect.UNKNOWN)
        if effect is Effect.PURE and any(map(interview.shows_change, _spread(lab, own))):
            effect = Effect.CHANGES
        findings.append(Finding(member.signature, effect, _note(lab, member, effect, own, banned)))
        entry = Fit(lab, tried_shape, member, own).entry(effect) if own else {"effect": str(effect)}
        methods[_heading(member, member.result)] = entry
    counted_by = lab.gauge.member.signature if lab.gauge.member else "iterating"
    return Probe({**_table(lab, shape), "methods": methods}, tuple(findings), counted_by)


def _spread(lab: Lab, trials: list[Trial]) -> list[Trial]:
    """The trials to follow up. Where the elements can be listed, a sample is enough."""
    done = [trial for trial in trials if trial.size is not None]
    if lab.window is None or len(done) <= _MOST_INTERVIEWS:
        return done
    middling = [trial for trial in done if 2 < trial.state.size <= 5][:8]
    return middling + done[:: len(done) // 4]


def _note(
    lab: Lab, member: Member, effect: Effect, trials: list[Trial], banned: dict[str, str]
) -> str:
    if effect is not Effect.UNKNOWN:
        return ""
    if member.signature in banned:
        return f"it {banned[member.signature]}"
    if not trials:
        return "its arguments cannot be built"
    return "it blocks" if member in lab.subject.blockers else "it threw in every trial"


def _shape(lab: Lab) -> Shape:
    adder = lab.adder
    is_keyed = len(lab.stored_types) == 2 and adder.gain == 1
    once = lab.filled([47])
    again = lab.filled([47], once)
    if is_keyed:  # The same key, another value.
        other = lab.filled([48])[-1]
        again = (*once, other._replace(arguments=(once[-1].arguments[0], *other.arguments[1:])))
    repeats = lab.works(again) and lab.count(again) == 2 * adder.gain
    kind = ("multimap" if repeats else "map") if is_keyed else "sequence" if repeats else "set"
    nulls = tuple(
        a if t.is_primitive else NULL
        for a, t in zip(once[-1].arguments, adder.member.types, strict=True)
    )
    allows_null = lab.works((*once, Move(adder.member, nulls)))
    has_argument = INT in lab.empty[0].member.types
    return Shape(
        kind, _order(lab, repeats), allows_null, None if has_argument else _capacity(lab, lab.empty)
    )


def _order(lab: Lab, repeats: bool) -> str:
    orders = {"insertion", "sorted"}
    for numbers in ((47, 23, 89, 61, 5), (3, 1000, 64, 2, 17, 900, 64, 11)):
        recipe = lab.filled(numbers if repeats else tuple(dict.fromkeys(numbers)))
        while not lab.works(recipe):
            recipe = recipe[:-1]
        seen: Any = lab.contents(lab.subject.build(recipe))
        if not seen:
            return "unknown"
        members = [cell.key if isinstance(cell, Pair) else cell for cell in seen]
        given = [a for move in recipe[1:] for a in lab.stored(move) if a in members]
        if members not in (given, given[::-1]):
            orders.discard("insertion")
        if members != sorted(members, key=rank):
            orders.discard("sorted")
    return min(orders, default="unknown")


def _capacity(lab: Lab, start: Recipe) -> int | None:
    """The count at which an object that starts so stops growing; `None` if it goes on."""
    recipe = lab.filled(range(1, _LARGEST_CAPACITY), start)
    low, high = len(start), len(recipe)
    while low < high:  # The longest part of it that does not throw or block.
        middle = (low + high + 1) // 2
        low, high = (middle, high) if lab.works(recipe[:middle]) else (low, middle - 1)
    count = lab.count(recipe[:low])
    return count if count is not None and count < _LARGEST_CAPACITY - 1 else None


def _table(lab: Lab, shape: Shape) -> dict[str, Any]:
    subject = lab.subject
    bounds = subject.reflection.bounds.items()
    table: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "class": subject.name,
        "type_parameters": [n if b == "Object" else f"{n} extends {b}" for n, b in bounds],
        **{key: value for key, value in shape._asdict().items() if value is not None},
        "constructors": {},
        "factories": {},
    }
    for creator in subject.creators.values():
        is_constructor = creator.name == CONSTRUCTOR
        heading = _heading(creator, None if is_constructor else Type(subject.name))
        table["constructors" if is_constructor else "factories"][heading] = _creator(lab, creator)
    return table


def _creator(lab: Lab, creator: Member) -> Entry:
    plain = (
        lab.empty[0].arguments if creator is lab.empty[0].member else lab.plain_arguments(creator)
    )
    if plain is None or not lab.works((Move(creator, plain),)):
        return {"effect": "unknown"}

    def varied(at: int, argument: Any) -> Recipe:
        return (Move(creator, (*plain[:at], argument, *plain[at + 1 :])),)

    does: list[str] = []
    requires = []
    for at, type in enumerate(creator.types):
        if type == INT:
            accepted = [
                n for n in (-1, 0, 1, 2, 8, 10, 16, ROOMY, 100, 1000) if lab.works(varied(at, n))
            ]
            if accepted and (accepted[0] > -1 or accepted[-1] < 1000):
                requires.append(
                    f"{accepted[0]} <= p{at}" + f" <= {accepted[-1]}" * (accepted[-1] < 1000)
                )
            small = next((n for n in accepted if n > 1), None)
            if small and _capacity(lab, varied(at, small)) == small:
                does.insert(0, f"bound(p{at})")
        elif is_group(type):
            start = varied(at, lab.subject.group(type, (47, 23)))
            if not lab.works(start) or lab.count(start) != 2:
                return {"effect": "unknown"}
            does.append(f"{'put' if is_map(type) else 'add'}_all(p{at})")
    if count := lab.count((Move(creator, plain),)):
        elements = [
            f"add(p{at})" for at, t in enumerate(creator.types) if lab.subject.is_element(t)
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
