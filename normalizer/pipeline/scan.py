"""One reading of a file serves all targets: each test is read, expanded and interpreted once."""

from collections import defaultdict
from dataclasses import dataclass, field

from grammars.control import Body
from grammars.interpreter.run import interpret
from grammars.interpreter.trace import Trace
from grammars.models.signature import MethodName
from grammars.reading.java_file import Wanted
from normalizer.inputs.files import JavaFile
from normalizer.inputs.project import Project
from normalizer.inputs.reading import ReadLog, SuiteReader
from normalizer.pipeline.building import Pipeline
from normalizer.pipeline.flow import Flow
from normalizer.pipeline.tally import Tally
from normalizer.resolving.census import CallCounter, Census
from normalizer.resolving.expansion import expanded
from normalizer.resolving.request import Query
from passes.core.candidate import Candidate

_MOST_KEPT, _LONGEST_KEPT = 100, 150


@dataclass
class Scan:
    """What one or more files held. The scans of a suite's files add up, in the files' order."""

    log: ReadLog = field(default_factory=ReadLog)
    census: Census = field(default_factory=Census)
    tallies: dict[tuple[MethodName, str], Tally] = field(default_factory=lambda: defaultdict(Tally))
    """By method and class, since only the whole census says which class is meant."""

    def add(self, later: "Scan", pipeline: Pipeline) -> None:
        self.log.add(later.log)
        self.census.add(later.census)
        for key, tally in later.tallies.items():
            self.tallies[key].add(tally, pipeline)


class Scanner:
    """Gives the scan of a file. Each process has one, which keeps its caches from file to file."""

    def __init__(
        self, project: Project, query: Query, pipeline: Pipeline, strict: bool = False
    ) -> None:
        self.catalog, self.expansions = query.catalog, pipeline.expansions
        self.reader = SuiteReader(project, query.class_name)
        self.counter, self.flow = CallCounter(query), Flow(pipeline, strict)
        self._runs: dict[tuple[int, ...], tuple[Body, Trace]] = {}
        """The one that was used longest ago comes first."""
        names = {method.name for method in query.methods or ()}
        self.wanted = Wanted(min(names), not pipeline.cuts_at_once) if len(names) == 1 else Wanted()

    def __call__(self, file: JavaFile) -> Scan:
        scan = Scan()
        for test, source in self.reader.tests(file, scan.log, self.wanted):
            if not test.statements:
                continue
            bodies = expanded(test, self.expansions, self.catalog)
            runs = list(map(self._run, bodies))
            untraced = self.counter.untraced_in(runs, scan.census)
            for target in self.counter.targets_in(runs, scan.census):
                candidate = Candidate(test.statements, target, setting=test.setting)
                if bodies[-1] is test.statements:
                    candidate = candidate.traced(runs[-1][1])
                tally = scan.tallies[target.method, target.model.name]
                if reason := untraced.get(target.method.name):
                    tally.untraced[reason] += 1
                self.flow.run(candidate, source, tally)
        return scan

    def _run(self, body: Body) -> tuple[Body, Trace]:
        """Many generated tests are alike up to their last target call, and are read no further."""
        key = tuple(map(id, body))  # A trace tells calls apart by their identity.
        run = self._runs.pop(key, None) or (body, interpret(body, self.catalog))
        if len(body) <= _LONGEST_KEPT:
            self._runs[key] = run
        if len(self._runs) > _MOST_KEPT:
            del self._runs[next(iter(self._runs))]
        return run
