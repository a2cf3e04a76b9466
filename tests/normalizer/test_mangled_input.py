from hypothesis import given, settings
from hypothesis import strategies as st

from normalizer import EsgError, PassError, normalize
from tests.kit import REAL_INPUTS

PLACE = st.integers(0, 20_000)
EDIT = st.one_of(
    st.tuples(st.just("cut"), PLACE, st.integers(1, 300)),
    st.tuples(st.sampled_from(["swap lines", "swap words", "end"]), PLACE, PLACE),
    st.tuples(st.just("put"), PLACE, st.binary(min_size=1, max_size=4)),
)


def mangled(data, edits):
    for kind, place, what in edits:
        at = place % (len(data) + 1)
        if kind.startswith("swap"):
            separator = b"\n" if kind == "swap lines" else b" "
            parts = [part for part in data.split(separator) if part] or [b""]
            a, b = place % len(parts), what % len(parts)
            parts[a], parts[b] = parts[b], parts[a]
            data = separator.join(parts)
        elif kind == "put":
            data = data[:at] + what + data[at:]
        else:
            data = data[:at] + (data[at + what :] if kind == "cut" else b"")
    return data


@settings(max_examples=120)
@given(
    path=st.sampled_from(REAL_INPUTS),
    edits=st.lists(EDIT, min_size=1, max_size=4),
    method=st.sampled_from(["pop", "push", "get", "skip"]),
    reduce=st.sampled_from(["merge", "slice"]),
)
def test_mangled_input_gives_a_result_or_a_message(tmp_path, path, edits, method, reduce):
    """The command shows an `EsgError` as one line, and anything else as a traceback."""
    file = tmp_path / "Mangled.java"
    file.write_bytes(mangled(path.read_bytes(), edits))
    try:
        result = normalize(file, method, reduce=reduce, pad=True, diversify=True)
    except EsgError as error:
        assert not isinstance(error, PassError)
    else:
        assert result.stats.stages[-1].left == len(result.scenarios)
        assert result.to_json().count('"id"') == result.to_java().count("void scenario")
