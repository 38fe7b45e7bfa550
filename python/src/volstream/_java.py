"""Starts Java inside this process, and translates settings, errors and warnings."""

import os
import re
import threading
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

_OLDEST_JAVA = 17
_INSTALL = (
    f"volstream needs Java {_OLDEST_JAVA} or later. Install it, as with 'conda install openjdk' or "
    "'apt install default-jre-headless', or set JAVA_HOME to it"
)
_starting = threading.Lock()
_owner: int | None = None


class VolstreamWarning(UserWarning):
    """Something that makes a result doubtful."""


def java(name: str) -> Any:
    """One of the engine's classes, by its name under io.volstream."""
    global _owner
    with _starting:
        if _owner is None:
            _start()
            _owner = os.getpid()
    if _owner != os.getpid():
        raise RuntimeError("Java does not survive a fork; start processes by the method 'spawn'")
    return jpype.JClass(f"io.volstream.{name}")


def _start() -> None:
    for jar in sorted((Path(__file__).parent / "jars").glob("*.jar")):
        jpype.addClassPath(jar)
    if not jpype.isJVMStarted():
        jpype.startJVM(_find_java(), "--add-modules=jdk.incubator.vector", interrupt=False)


def _find_java() -> str:
    """An old Java would end the whole process on meeting our option, so it is refused first."""
    try:
        library = str(jpype.getDefaultJVMPath())
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException):
        raise RuntimeError(_INSTALL) from None
    for release in (folder / "release" for folder in Path(library).resolve().parents[:5]):
        version = release.is_file() and re.search(r'JAVA_VERSION="(\d+)', release.read_text())
        if version and int(version[1]) < _OLDEST_JAVA:
            raise RuntimeError(f"{_INSTALL}; the one in {release.parent} is older")
    return library


@contextmanager
def value_errors() -> Iterator[None]:
    """Raises the engine's refusals as ValueError."""
    refusals = (
        java("file.source.InputException"),
        jpype.JClass("java.lang.IllegalArgumentException"),
        jpype.JClass("java.io.IOException"),
    )
    try:
        yield
    except refusals as refusal:
        raise ValueError(_in_our_words(refusal.getMessage())) from None


def warn(lines: Iterable[Any]) -> list[str]:
    """Issues the engine's warnings at the place of the user's call, and returns them."""
    texts = [_in_our_words(line) for line in lines]
    for text in texts:
        warnings.warn(text, VolstreamWarning, stacklevel=3)
    return texts


def _in_our_words(message: Any) -> str:
    """Names this package's arguments where a message names the command line's flags."""
    text = re.sub(r"--(time|key)-column", r"\1_column", str(message))
    return text.replace("--column", "column").replace("--set ", "the setting ")


def java_settings(preset: str | None, settings: Mapping[str, object] | None) -> Any:
    """The settings as Java's map from dotted names to texts."""
    values = dict(_flattened("", settings or {}))
    if preset is not None:
        values["preset"] = preset
    return jpype.JClass("java.util.HashMap")(values)


def _flattened(prefix: str, settings: Mapping[str, object]) -> Iterator[tuple[str, str]]:
    for name, value in settings.items():
        if isinstance(value, Mapping):
            yield from _flattened(f"{prefix}{name}.", value)
        else:
            yield f"{prefix}{name}", _text(value)


def _text(value: object) -> str:
    if value is None or isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(_text, value)) or "none"
    return str(value)
