"""Say in a few words why a target has no test. Each function gives "" if it knows no reason."""

from runner.child.bridge.java import Operation
from runner.child.bridge.jdk import ABSTRACT, has_modifiers
from runner.child.bridge.members import tree_type
from runner.child.bridge.subject import Subject
from runner.child.bridge.trials import Repertoire
from runner.child.making.counting import is_container


def why_not_tried(target: Operation, subject: Subject, banned: dict[str, str], jdk: int) -> str:
    """`jdk` is the oldest that the tests must compile for."""
    if cause := banned.get(str(target.signature)):
        return f"it {cause}"
    if target.since() > jdk:
        return f"only JDK {target.since()} and later have it; name it with -m"
    if target.signature == "hashCode()" and not is_container(subject.java.type):
        return "its value is no promise"
    return "" if target.isCallable else "a parameter's type is private, or a variable with bounds"


def what_is_missing(target: Operation, subject: Subject, repertoire: Repertoire) -> str:
    """What the search has not been able to make for it."""
    if lack := _lack(target, subject):
        return lack
    if repertoire.states or not Repertoire.hasReceiver(target):
        return ""
    creators = list(subject.java.creators)
    if crossing := next(filter(None, (one.obstacle for one in creators)), None):
        return f"making its object {crossing}"
    if creators and all(lacks := [_lack(one, subject) for one in creators]):
        return f"for its constructor, {lacks[0]}"
    return f"no {subject.java_class.getSimpleName()} could be made"


def _lack(member: Operation, subject: Subject) -> str:
    type = subject.arguments.obstacle(member)
    name = "" if type is None else tree_type(type).simple_name
    return name and f"no argument of the type {name} can be built"


def why_no_run(target: Operation, is_searched: bool) -> str:
    """The last resort. A target `is_searched` unless time was up before its trials were varied."""
    if target.obstacle is not None:
        return f"it {target.obstacle}"
    if has_modifiers(target.executable, ABSTRACT) and not target.calls:
        return "it is abstract"
    if target.isRandom:
        return "it gives another result each time"
    if target.isSlow():
        return "it is too slow"
    if not target.isUsable():
        return "it blocks, or does not end"
    return "it shows nothing that a test can assert" if is_searched else "time was up"
