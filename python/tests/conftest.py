import subprocess
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

ROOT = Path(__file__).parents[2]


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--long", action="store_true", help="use the real files whole")


@pytest.fixture
def shared() -> Path:
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the tests on real data need ../shared/data")
    return folder


@pytest.fixture
def command() -> Callable[..., str]:
    """Runs the command line, and gives what it prints."""
    return lambda *words: subprocess.check_output([ROOT / "volstream", *words], text=True)


@pytest.fixture
def returns() -> pd.DataFrame:
    """Two GARCH series, over 600 working days."""
    values = np.random.default_rng(1).standard_normal((600, 2))
    variance = np.full(2, 1e-4)
    for row in values:
        row *= np.sqrt(variance)
        variance = 5e-6 + 0.1 * row**2 + 0.85 * variance
    return pd.DataFrame(values, pd.bdate_range("2020-01-01", periods=600), ["AAA", "BBB"])
