"""Jobs for the child, which only tests ask for."""

from contextlib import suppress

from jpype import JClass

from runner.child.bridge.export import Exporter, Unwritable, sequence_of
from runner.child.bridge.java import Deadline, Instance
from runner.child.bridge.subject import Subject
from runner.child.making.survey.survey import Survey


def hard_states(name, count):
    """As sequences, each with the hash of its object's text."""
    survey = Survey(Subject(name, frozenset()), 0, Deadline(60))
    recipes = [state.recipe() for state in survey.states if state.recipe().length() < 30]
    printed = []
    by_last_call = {str(recipe.last().operation()): recipe for recipe in reversed(recipes)}
    for recipe in (*recipes[:: len(recipes) // count], *by_last_call.values()):
        with suppress(Unwritable):
            sequence = sequence_of(Exporter().built(recipe), ())
            printed.append((sequence, int(Instance(recipe).receiver.toString().hashCode())))
    return printed


def heap():
    return int(JClass("java.lang.Runtime").getRuntime().maxMemory())
