"""Where the tests of a class belong."""

from runner.child.bridge.subject import subject_named


def home(class_name: str, banned: dict[str, str]) -> list[str]:
    """The package, and the names of the class and those around it. The JDK's are closed."""
    subject = subject_named(class_name, frozenset(banned))
    package = str(subject.java_class.getPackageName())
    names = subject.name.removeprefix(f"{package}.").split(".")
    return ["" if subject.java_class.getModule().isNamed() else package, *names]
