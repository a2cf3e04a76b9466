"""Sum up the tests of one class: what they reach, what they miss, and what looks like a fault."""

import re
import textwrap
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from grammars.reading.verbatim import read_verbatim
from normalizer.results.junit_class import SUSPECT, names_of
from normalizer.results.written_tests import Suspect, TargetTests
from runner.protocol.junit import CALLED_BY_OTHERS, TestCase
from runner.protocol.messages import ClassInfo


class Coverage:
    """`counts` has the branches of each method. A nested class among `others` counts its own."""

    def __init__(
        self,
        info: ClassInfo,
        tests: Sequence[TestCase],
        counts: Mapping[str, int],
        others: Collection[str],
    ) -> None:
        self._info, self._tests = info, tests
        taken = Counter(method for method, _ in {one for test in tests for one in test.branches})
        self._methods: dict[str, tuple[int, int]] = {}
        for method, count in counts.items():
            owner = method.partition("#")[0].replace("$", ".")
            if owner == info.name or owner not in others:
                self._methods[method.replace("$", ".")] = taken[method], count

    @property
    def branches(self) -> tuple[int, int]:
        pairs = self._methods.values()
        return sum(taken for taken, _ in pairs), sum(count for _, count in pairs)

    def by_target(
        self, targets: Sequence[str], reasons: Mapping[str, str]
    ) -> tuple[TargetTests, ...]:
        named: dict[tuple[str, bool], tuple[str, ...]] = {}
        for test, name in zip(self._tests, names_of(self._tests), strict=True):
            key = test.target, test.is_cross_check
            named[key] = (*named.get(key, ()), name)
        found = []
        for target in targets:
            own, checks = named.get((target, False), ()), named.get((target, True), ())
            method = f"{self._info.name}#{self._info.descriptors.get(target, target)}"
            reason = "" if own or checks else reasons[target]
            found.append(
                TargetTests(target, own, checks, reason, self._methods.get(method, (0, 0)))
            )
        return tuple(found)

    def main_reason(self, targets: Sequence[TargetTests]) -> str:
        """That which costs the most branches. A method without a test counts as one more."""
        if not targets:
            return "it has no method that a test can call"
        costs, methods = Counter[str](), dict[str, list[str]]()
        for target in reversed(targets):  # In a tie, a method says more than a constructor.
            is_lacking = target.reason not in ("", CALLED_BY_OTHERS)
            if is_lacking and (target.method != "hashCode()" or len(targets) == 1):
                costs[target.reason] += 1 + target.branches[1] - target.branches[0]
                methods.setdefault(target.reason, []).insert(0, target.method)
        missed = {method: count - taken for method, (taken, count) in self._methods.items()}
        worst = max(sorted(missed), key=missed.__getitem__, default="")
        for reason, cost in costs.most_common(1):
            if cost >= missed.get(worst, 0):
                first, *more = methods[reason]
                return f"{first}{f' and {len(more)} more' if more else ''}: {reason}"
        if not missed.get(worst):
            return ""
        name = worst.removeprefix(self._info.name)[1:].replace("#", ".")
        name = re.sub(r"(?:.*\.)?lambda\.(\w+)\.\d+\(.*", r"a lambda in \1", name)
        name = re.sub(r"^(?:\d+\.)+(.*)", r"\1 of an anonymous class", name)
        return f"{name}: no input was found for {missed[worst]} of its branches"


def suspects_in(class_name: str, source: str) -> Iterator[Suspect]:
    """The first test for each reason."""
    reasons = {""}
    for test in read_verbatim(source).methods if SUSPECT in source else ():
        if (reason := test.comment.partition(SUSPECT)[2]) not in reasons:
            reasons.add(reason)
            first, last = test.statements[0].lines.start, test.statements[-1].lines.stop
            code = textwrap.dedent("\n".join(source.split("\n")[first - 1 : last - 1]))
            yield Suspect(class_name, test.name, reason, tuple(code.split("\n")))
