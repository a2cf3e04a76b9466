"""The classes under `java/esg` that all jobs share."""

from typing import Any

from jpype import JClass

Bindings = JClass("esg.types.Bindings")
JavaType: Any = JClass("esg.types.JavaType")
Members = JClass("esg.types.Members")
Operation: Any = JClass("esg.types.Operation")
Overloads = JClass("esg.types.Overloads")
Quantity = JClass("esg.types.Operation$Quantity")

Guard = JClass("esg.execution.Guard")
Instance: Any = JClass("esg.execution.Instance")
Maker = JClass("esg.execution.Maker")
Move: Any = JClass("esg.execution.Move")
Recipe: Any = JClass("esg.execution.Recipe")
Threw = JClass("esg.execution.Threw")

Digest = JClass("esg.observation.Digest")
Measure: Any = JClass("esg.observation.Measure")
ObjectGraph = JClass("esg.observation.ObjectGraph")
Snapshot: Any = JClass("esg.observation.Snapshot")
State: Any = JClass("esg.observation.State")
Way = JClass("esg.observation.Measure$Way")

Arguments = JClass("esg.values.Arguments")
Callback = JClass("esg.values.Callback")
Constant = JClass("esg.values.Constant")
Constructed = JClass("esg.values.Constructed")
Group: Any = JClass("esg.values.Group")
Itself = JClass("esg.values.Itself")
Kind: Any = JClass("esg.values.Makers$Kind")
Makers: Any = JClass("esg.values.Makers")
Match = JClass("esg.values.Callback$Match")
Numbers = JClass("esg.values.Numbers")
Order = JClass("esg.values.Order")
Pair = JClass("esg.values.Pair")
Sibling = JClass("esg.values.Sibling")
Values = JClass("esg.values.Values")

Filler: Any = JClass("esg.states.Filler")
Growth: Any = JClass("esg.states.Growth")

Body: Any = JClass("esg.search.Body")
Term: Any = JClass("esg.search.Term")

Look: Any = JClass("esg.testing.Run$Look")
Outcome: Any = JClass("esg.testing.Run$Outcome")
Run: Any = JClass("esg.testing.Run")
Trial = JClass("esg.testing.Trial")

Enum = JClass("java.lang.Enum")
Executable: Any = JClass("java.lang.reflect.Executable")
JavaClass: Any = JClass("java.lang.Class")
JavaList = JClass("java.util.ArrayList")
JavaMap = JClass("java.util.HashMap")
JavaRandom: Any = JClass("java.util.Random")


def class_named(name: str) -> JavaClass:
    """One of the JDK's."""
    return JClass(name).class_


def is_a(java_class: JavaClass, name: str) -> bool:
    """Whether it is a subtype of that class of the JDK."""
    return bool(class_named(name).isAssignableFrom(java_class))
