"""Ask Maven for published jars."""

import subprocess
from collections.abc import Iterable
from pathlib import Path

_POM = """<project>
<modelVersion>4.0.0</modelVersion>
<groupId>comparison</groupId><artifactId>jars</artifactId><version>1</version>
<build><plugins><plugin>
<artifactId>maven-dependency-plugin</artifactId><version>3.6.1</version>
<configuration><artifactItems>{items}</artifactItems></configuration>
</plugin></plugins></build>
</project>"""
_TAGS = ("groupId", "artifactId", "version", "classifier")


def jars(artifacts: Iterable[str], work: Path) -> list[Path]:
    """The jar of each `group:name:version[:classifier]`, without those that it depends on."""
    folder = work / "jars"
    files = {one: folder / f"{'-'.join(one.split(':')[1:])}.jar" for one in artifacts}
    if missing := [artifact for artifact, file in files.items() if not file.exists()]:
        folder.mkdir(parents=True, exist_ok=True)
        pom = folder / "pom.xml"
        pom.write_text(_POM.format(items="".join(map(_item, missing))))
        command = ["mvn", "-B", "-q", "-f", str(pom), f"-DoutputDirectory={folder}"]
        if subprocess.run([*command, "dependency:copy"], check=False).returncode:
            raise SystemExit(f"Maven could not copy the jars that {pom} names.")
    return list(files.values())


def _item(artifact: str) -> str:
    parts = zip(_TAGS, artifact.split(":"), strict=False)
    fields = "".join(f"<{tag}>{part}</{tag}>" for tag, part in parts)
    return f"<artifactItem>{fields}</artifactItem>"
