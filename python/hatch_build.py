"""Builds the engine with Maven, and puts its jars into the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root).parent
        maven = shutil.which("mvn")
        if maven is None or not (root / "pom.xml").is_file():
            raise RuntimeError(
                "building volstream needs its whole repository, Maven and a JDK, 17 or later"
            )
        target = root / "backtest" / "target"
        jars = target / "python"
        shutil.rmtree(jars, ignore_errors=True)
        options = ["-B", "-q", "-Dmaven.test.skip", f"-Dpython.jars={jars}"]
        subprocess.run([maven, *options, "package", "-pl", "backtest", "-am"], cwd=root, check=True)
        shutil.copy(target / f"volstream-backtest-{self.metadata.version}.jar", jars)
        build_data["force_include"][str(jars)] = "volstream/jars"
        build_data["force_include"][str(root / "LICENSE")] = "volstream/LICENSE"
