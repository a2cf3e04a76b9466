"""Alternate between finding candidates and refuting them."""

import time
from contextlib import suppress
from random import Random

from grammars.errors import EsgError
from grammars.models.model import Model
from runner.child import channel
from runner.child.equivalents.enumeration import Enumeration
from runner.child.equivalents.machine import CHANGES_ARGUMENT, Case, Machine
from runner.child.equivalents.refutation import varied_cases
from runner.child.harness import harness_for
from runner.child.subject import MethodCall
from runner.protocol.sequences import CallSequence, Script, SearchRequest, SearchResult


class _TimeUp(Exception):
    pass


def search(model: Model, request: SearchRequest, banned: dict[str, str]) -> SearchResult:
    machine = Machine(harness_for(model.name, frozenset(banned)), model)
    if request.target not in machine.subject.methods:
        raise EsgError(f"{request.target} {banned.get(request.target, 'is not in this JDK')}.")
    run = _Search(machine, request)
    with suppress(_TimeUp):
        run.go()
    return run.outcome()


class _Search:
    def __init__(self, machine: Machine, request: SearchRequest) -> None:
        self.machine, self.request = machine, request
        self.target = machine.model.by_signature[request.target]
        self.scenarios = list(dict.fromkeys(filter(None, map(self._case, request.scripts))))
        if not self.scenarios:
            raise EsgError(f"{request.target} returns normally in no scenario. Make new ones.")
        # Enumerating on every scenario would be slow. A few lead, and any that rules a sequence
        # out joins them.
        self.leading = self.scenarios[:2]
        self.others: list[Case] = []
        self.verdicts: dict[CallSequence, bool] = {}
        self.searched = -1

    def _case(self, script: Script) -> Case | None:
        subject = self.machine.subject
        members = [
            subject.creators.get(script[0][0]),
            *(subject.methods.get(s) for s, _ in script[1:]),
        ]
        moves = [
            MethodCall(m, arguments) for m, (_, arguments) in zip(members, script, strict=True) if m
        ]
        return self.machine.case(tuple(moves)) if len(moves) == len(script) else None

    def go(self) -> None:
        random = Random(self.request.seed)
        self.others = varied_cases(
            self.machine, self.target, self.request.builders, random, self.tick
        )
        if any(case.result == CHANGES_ARGUMENT for case in self.scenarios + self.others):
            raise EsgError(
                f"{self.request.target} writes to its argument, and only results and the "
                "receiver's state are compared. Choose another method."
            )
        for length in range(self.request.max_calls + 1):
            cases: list[Case] = []
            # Sequences that behaved alike may differ on a counterexample, so then it starts over.
            while len(cases) < len(self.leading):
                cases = sorted(self.leading, key=lambda case: -case.state.size)
                for sequence in Enumeration(self.machine, self.target, cases, self.tick).of_length(
                    length
                ):
                    if sequence not in self.verdicts:
                        self._judge(sequence)
            self.searched = length
            channel.tell(length + 1)

    def _judge(self, sequence: CallSequence) -> None:
        self.tick()
        if failed := self._first_failure(sequence, self.leading + self.scenarios):
            self.leading += [failed] * (failed not in self.leading)
            return
        counterexample = self._first_failure(sequence, self.others)
        self.verdicts[sequence] = counterexample is None
        if counterexample:
            self.leading.append(counterexample)

    def _first_failure(self, sequence: CallSequence, cases: list[Case]) -> Case | None:
        return next((case for case in cases if not self.machine.passes(sequence, case)), None)

    def tick(self) -> None:
        channel.heartbeat.beat()
        if time.time() > self.request.deadline:
            raise _TimeUp

    def outcome(self) -> SearchResult:
        survivors = tuple(sequence for sequence, holds in self.verdicts.items() if holds)
        states = len({*self.scenarios, *self.others})
        refuted = len(self.verdicts) - len(survivors)
        return SearchResult(survivors, states, len(self.verdicts), refuted, self.searched)
