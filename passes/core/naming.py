"""The canonical names of a scenario's variables."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from grammars.tree import Declare, Expression, Name, Opaque, Statement, Type, rewrite


def renamed(
    statements: Sequence[Statement], is_result: Callable[[Declare], bool]
) -> Iterator[Statement]:
    """A result is `obj0` or `b0`, and any other variable has the name of its type."""
    fixed = {name for s in statements if isinstance(s, Opaque) for name in s.mentions}
    names: dict[Expression, Expression] = {}
    used: Counter[str] = Counter()
    for statement in statements:
        statement = rewrite(statement, lambda n: names.get(n, n) if isinstance(n, Name) else n)
        if isinstance(statement, Declare) and statement.name not in fixed:
            stem = _result_stem(statement.type) if is_result(statement) else _stem(statement.type)
            name = f"{stem}{used[stem]}"
            used[stem] += 1
            names[Name(statement.name)] = Name(name)
            statement = statement._replace(name=name)
        yield statement


def _result_stem(type: Type) -> str:
    return type.name[0] if type.is_primitive else "obj"


def _stem(type: Type) -> str:
    if type.dimensions:
        return "array"
    simple = type.simple_name
    capitals = next((at for at, letter in enumerate(simple) if letter.islower()), len(simple) + 1)
    split = max(1, capitals - 1)  # LRUCache gives lruCache.
    return simple[:split].lower() + simple[split:]
