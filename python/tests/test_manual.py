"""The manual's examples run, and what they claim of arch is true."""

import re
from pathlib import Path
from typing import Any

import pytest

PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def test_the_examples_run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    names: dict[str, Any] = {}
    for example in re.findall(r"```python\n(.*?)```", PAGE.read_text(), re.DOTALL):
        exec(example, names)

    assert len(names["result"].forecasts) == len(names["returns"])
    assert len(names["latest"]) == 1
    ours, theirs = names["ours"], names["theirs"]
    assert ours.log_likelihood == pytest.approx(theirs.loglikelihood, abs=1e-3)
    assert ours.parameters.to_numpy() == pytest.approx(theirs.params.to_numpy(), rel=1e-2)
    variances = theirs.forecast(horizon=10, reindex=False).variance.iloc[-1]
    assert ours.risk["volatility_10"] == pytest.approx(variances.sum() ** 0.5, rel=1e-3)
