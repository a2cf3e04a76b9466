"""The classes under `java/esg` that all jobs share."""

from typing import Any

from jpype import JClass

JavaType: Any = JClass("esg.types.JavaType")
Members = JClass("esg.types.Members")
Operation: Any = JClass("esg.types.Operation")
Quantity = JClass("esg.types.Operation$Quantity")

Guard = JClass("esg.execution.Guard")
Instance: Any = JClass("esg.execution.Instance")
Move: Any = JClass("esg.execution.Move")
Recipe: Any = JClass("esg.execution.Recipe")
Threw = JClass("esg.execution.Threw")

Digest = JClass("esg.observation.Digest")
Measure: Any = JClass("esg.observation.Measure")
ObjectGraph = JClass("esg.observation.ObjectGraph")
State: Any = JClass("esg.observation.State")
Way = JClass("esg.observation.Measure$Way")

Arguments = JClass("esg.values.Arguments")
Callback = JClass("esg.values.Callback")
Constant = JClass("esg.values.Constant")
Constructed = JClass("esg.values.Constructed")
Group = JClass("esg.values.Group")
Kind: Any = JClass("esg.values.Makers$Kind")
Makers = JClass("esg.values.Makers")
Numbers = JClass("esg.values.Numbers")
Order = JClass("esg.values.Order")
Sibling = JClass("esg.values.Sibling")
Values = JClass("esg.values.Values")

Filler: Any = JClass("esg.states.Filler")
Growth: Any = JClass("esg.states.Growth")

JavaList = JClass("java.util.ArrayList")
JavaMap = JClass("java.util.HashMap")
JavaRandom: Any = JClass("java.util.Random")
