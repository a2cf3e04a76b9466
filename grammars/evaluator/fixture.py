"""Do what the framework does before a test: classes first, then objects, then set-up methods."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from grammars.classes import CONSTRUCTOR, STATIC_INITIALIZER, Heading, Helper, Suite
from grammars.evaluator.frames import Binding, TestObject
from grammars.evaluator.reach import fields_reached
from grammars.evaluator.sharing import has_company, share
from grammars.evaluator.statements import Evaluator
from grammars.lifecycle import Setting, has_unseen_supertype, is_run_around_tests, looks_like_test
from grammars.static_types.conversions import SOME_CLASS
from grammars.syntax.constants import default_value
from grammars.tree import OBJECT, Opaque

_INERT = frozenset(
    """Override SuppressWarnings SafeVarargs Deprecated Nullable NonNull Nonnull NotNull
    VisibleForTesting CanIgnoreReturnValue Rule ClassRule RegisterExtension""".split()  # noqa: SIM905
)
"""The annotations for which nothing sets a field or calls a method."""


class Fixture:
    def __init__(self, evaluator: Evaluator, setting: Setting) -> None:
        self.evaluator, self.output, self.setting = evaluator, evaluator.output, setting
        statics: dict[tuple[str, str], Binding] = {}
        for suite in setting.suite.visible:
            statics |= self._declared(suite, is_static=True)
        self.objects: list[TestObject] = []
        for suite in setting.objects:
            this = TestObject(suite, self.objects[-1] if self.objects else None, statics)
            for ancestor in suite.lineage:
                this.fields |= self._declared(ancestor, is_static=False)
            self.objects.append(this)
        self.this = self.objects[-1]

    def set_up_class(self) -> None:
        """All that happens once for all tests, and what the others may have done since."""
        setting = self.setting
        self._warn_of_unseen_code()
        for suite in reversed(setting.suite.visible):
            self._run(suite.helpers[STATIC_INITIALIZER][0], self.this)
        for this in self.objects:
            if setting.shares_object_of(this.suite):
                self._construct(this)
            self._set_up(setting.before_all(this.suite), this)
        share(self.this.statics, setting, self.output)
        for this in self.objects:
            if setting.shares_object_of(this.suite) and has_company(setting):
                share(this.fields, setting, self.output)

    def set_up_test(self) -> None:
        for this in self.objects:
            if not self.setting.shares_object_of(this.suite):
                self._construct(this)
        for this in self.objects:
            self._set_up(self.setting.before_each(this.suite), this)

    def _declared(self, suite: Suite, is_static: bool) -> dict[tuple[str, str], Binding]:
        """A final field has no default value: the compiler may have put its constant in place."""
        bindings = {}
        for name, field in suite.fields.items():
            if field.is_static == is_static:
                type = field.result
                value = None if "final" in field.modifiers else default_value(type)
                variable = self.output.temporary(value, type, name).id
                if suite.heading.type_parameters:
                    type = type.substituted({OBJECT.name: SOME_CLASS})
                bindings[suite.name, name] = Binding(variable, type)
        return bindings

    def _construct(self, this: TestObject) -> None:
        constructors = this.suite.helpers.get(CONSTRUCTOR, ())
        if constructors:
            self._run(min(constructors, key=lambda one: len(one.heading.parameters)), this)
        injected = frozenset(
            this.fields[suite.name, name].variable
            for suite in this.suite.lineage
            for name, field in suite.fields.items()
            if _has_unknown_annotation(field) and not field.is_static
        )
        if injected:
            text = f"/* A framework sets {', '.join(sorted(injected))}. */"
            self.output.write(Opaque("a framework", text, injected, assigns=injected))

    def _set_up(self, methods: Sequence[Helper], this: TestObject) -> None:
        for one, other in combinations(methods, 2):
            is_ordered = one.owner is not other.owner and self.setting.framework.orders_by_class
            if not is_ordered and self._interfere(one, other):
                self.output.approximate("the order of its set-up methods is not defined")
        for method in methods:
            is_hidden = this.suite.namesakes(method)[0] is not method
            if is_hidden or not this.suite.inherits(method.owner, method.heading):
                self.output.approximate(
                    "it depends on the framework whether a hidden set-up method runs"
                )
            self._run(method, this)

    def _interfere(self, one: Helper, other: Helper) -> bool:
        first, second = (fields_reached([m.code.summary()], self.this.suite) for m in (one, other))
        return any(not field.is_constant for field in first & second)

    def _run(self, method: Helper, this: TestObject) -> None:
        """What the framework passes to a constructor or a set-up method is not known."""
        self.evaluator.enter(method, this, (None,) * len(method.heading.parameters))

    def _warn_of_unseen_code(self) -> None:
        for suite in self.setting.objects:
            if suite.is_interface or "abstract" in suite.heading.modifiers:
                self.output.approximate("the test runs only in a subclass, which may do otherwise")
            for method in self._callbacks(suite):
                reached = fields_reached([method.code.summary()], suite)
                if any(not field.is_constant for field in reached):
                    self.output.approximate(
                        f"code outside the input files may call {method.name}()"
                    )

    def _callbacks(self, suite: Suite) -> Iterator[Helper]:
        """The methods that an extension, a rule or a supertype out of sight may call."""
        is_extended = has_unseen_supertype(suite)
        for method in (helper for ancestor in suite.lineage for helper in ancestor.all_helpers()):
            heading = method.heading
            if not heading.annotations or is_run_around_tests(heading):
                continue
            is_override = is_extended and heading.annotation("Override") is not None
            is_marked = _has_unknown_annotation(heading) or heading.annotation("Rule") is not None
            if (is_override or is_marked) and not looks_like_test(method.name, heading):
                yield method


def _has_unknown_annotation(heading: Heading) -> bool:
    return any(mark.name not in _INERT for mark in heading.annotations)
