import pytest

from grammars.errors import EsgError
from grammars.models.files import load_model
from grammars.models.signature import parse_method
from tests.kit import ROOT, write

HEAD = 'format_version = 1\nclass = "a.Bag"\ntype_parameters = ["T"]\n'
METHODS = HEAD + "[methods]\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('class = "a.Bag"', "format_version is missing"),
        ("format_version = 2", ":1: format_version 2 is not supported; upgrade"),
        ("format_version = 1", "'class' must be a full class name"),
        (HEAD + "kind = [", "not valid TOML"),
        (HEAD + 'knid = "set"', ":4: unknown key 'knid'. Did you mean kind?"),
        (HEAD + 'kind = "bag"', ":4: 'kind' must be one of sequence, set"),
        (HEAD + 'capacity = "9"', ":4: 'capacity' must be a whole number"),
        (HEAD + 'extends = ["java.util.Map"]', "list 2 name(s) in type_parameters"),
        (HEAD.replace('"T"', '"T extends CharSequence"'), "scenarios hold Integer"),
        (METHODS + '"add(T)" = {}', ':5: "add(T)": write a Java heading with names'),
        (METHODS + '"void add(T e)" = "add(e)"', "the value must be a table"),
        (
            METHODS + '"void f(T e)" = { does = "ad(e)" }',
            "'ad' is not known here. Did you mean add?",
        ),
        (METHODS + '"void f(T e)" = { does = "add(x)" }', "'x' is not a parameter"),
        (METHODS + '"void f(T e)" = { does = "insert(e)" }', "write insert(number, element)"),
        (METHODS + '"void f(T e)" = { does = "add(e)", effect = "pure" }', "is not pure"),
        (METHODS + '"void f(T e)" = { same_as = "g(e)" }', "there is no method g(Object)"),
        (METHODS + '"int f()" = { gives = "open(1).read()" }', "is not allowed in a formula"),
        (METHODS + '"int f(T a)" = {}\n"int f(Object b)" = {}', ":6: "),
    ],
)
def test_a_mistake_is_named_with_its_place(tmp_path, text, message):
    path = write(tmp_path, text, "bag.toml")
    with pytest.raises(EsgError) as error:
        load_model(path)
    assert str(error.value).startswith(str(path))
    assert message in str(error.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_saved_on_windows_loads(tmp_path, encoding):
    text = (ROOT / "examples" / "playlist.toml").read_text().replace("\n", "\r\n")
    model = load_model(write(tmp_path, text.encode(encoding), "playlist.toml"))
    effects = {method.name: method.effect for method in model.methods}
    assert (effects["populate"], effects["skip"], effects["length"]) == ("grows", "shrinks", "pure")


def test_a_model_can_extend_a_shipped_one_under_other_names(tmp_path):
    model = load_model(write(tmp_path, HEAD + 'extends = ["java.util.Set"]', "bag.toml"))
    assert model.shape.kind == "set"
    assert model.by_signature["add(Object)"].parameters[0].type.name == "T"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pop", ("pop", None, None)),
        ("java.util.Stack.pop()", ("pop", (), "java.util.Stack")),
        ("add(int, java.lang.Object)", ("add", ("int", "Object"), None)),
        ("putAll(Map<? extends K, List<V>> m)", ("putAll", ("Map",), None)),
        ("toArray(Object...)", ("toArray", ("Object[]",), None)),
    ],
)
def test_ways_to_name_a_method(text, expected):
    assert parse_method(text) == expected
