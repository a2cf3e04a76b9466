"""A job for the child: random sequences on a class, each with the text of its object at the end."""

from contextlib import suppress

from runner.child.bridge.export import Exporter, Unwritable, sequence_of
from runner.child.bridge.java import Instance, Recipe, State, Threw
from runner.child.bridge.jdk import JavaList, JavaRandom
from runner.child.bridge.subject import Subject
from runner.protocol.sequence import RECEIVER


def draw(name, count, seed):
    subject, random = Subject(name, frozenset()), JavaRandom(seed)
    exporter, arguments = Exporter(), subject.arguments
    creators = list(subject.java.creators)
    methods = [one for one in subject.java.methods if one.arity()]
    plain = Recipe(arguments.fresh(min(creators, key=lambda one: one.arity()), None, random))
    drawn = []
    while len(drawn) < count:
        creator = creators[random.nextInt(len(creators))]
        recipe = Recipe(arguments.aimed(creator, State(plain, JavaList()), random))
        for method in (methods[random.nextInt(len(methods))], methods[len(drawn) % len(methods)]):
            recipe = recipe.plus(arguments.aimed(method, State(recipe, JavaList()), random))
        with suppress(Unwritable, Threw):
            target = exporter.call(recipe.last(), RECEIVER)
            sequence = sequence_of(exporter.built(recipe.upTo(2)), [target])
            drawn.append((sequence, str(Instance(recipe).receiver.toString())))
    return drawn
