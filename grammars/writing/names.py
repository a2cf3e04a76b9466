"""Decide whether a class is written by its short name, and collect the imports for that."""

from typing import Literal, NamedTuple

_LANGUAGE = "java.lang"


class Site(NamedTuple):
    """Where written code stands, as far as that decides what a short name means."""

    subject: str = ""
    """The class that the code is about."""
    package: str = ""
    classes: frozenset[str] = frozenset()
    """Top-level classes that own their short names: those of the package, and any chosen ones."""
    imports: Literal["none", "jdk", "all"] = "jdk"
    """Which other classes may be imported. With `jdk`, the subject is too."""

    @property
    def throwable(self) -> str:
        """For the heading of a method."""
        return Names(self).shorten("java.lang.Throwable")


ANYWHERE = Site()


class Names:
    """A short name goes to the subject, else to a class of the site, else to the first to ask.

    Any other class of that name is written in full, `java.lang`'s too.
    """

    def __init__(self, site: Site) -> None:
        self.site = site
        self.imports: set[str] = set()
        self._owners = {_simple(name): name for name in site.classes}
        if site.imports != "none":
            subject = self._named_part(site.subject) or ""
            self._owners[_simple(subject)] = subject

    def shorten(self, name: str) -> str:
        part = self._named_part(name)
        if part is None or self._owners.setdefault(_simple(part), part) != part:
            return name
        package = part.rpartition(".")[0]
        is_beside = package == self.site.package and self.site.imports == "all"
        if package not in ("", _LANGUAGE) and not is_beside:
            self.imports.add(part)
        return _simple(part) + name.removeprefix(part)

    def top_level(self, name: str) -> str:
        """The class, or the outermost one around it."""
        parts = name.split(".")
        if self.site.package and name.startswith(f"{self.site.package}."):
            first = self.site.package.count(".") + 1
        else:
            first = 0
        top = next((at for at in range(first, len(parts)) if parts[at][:1].isupper()), len(parts))
        return ".".join(parts[: top + 1])

    def _named_part(self, name: str) -> str | None:
        """The class whose short name would start the text; `None` to write it in full."""
        site = self.site
        if site.imports == "jdk" and name == site.subject:
            return name
        top = self.top_level(name)
        if site.imports == "none":
            return top if top.rpartition(".")[0] == _LANGUAGE else None
        if site.imports == "all" or top in site.classes:
            return top
        # The subject hides a package of its name, except in an import.
        own = f"{_simple(site.subject)}."
        is_hidden = site.subject.startswith(own) and name.startswith(own)
        return name if is_hidden or name.startswith("java.") else None


def _simple(name: str) -> str:
    return name.rpartition(".")[2]
