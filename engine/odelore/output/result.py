"""The public result: its data, with the ways to write it, draw it and evaluate it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Literal

from odelore.model.result import ResultData, Step
from odelore.output import report
from odelore.output.layout import write

# The JSON form leaves these out when they are empty.
_OPTIONAL = {"valid", "residual", "stopped", "darboux_polynomials", "s_functions", "integrable_cases", "ics"}
_OPTIONAL |= {"periods", "roots", "special_cases", "transformations", "limits", "faults"}


@dataclass(frozen=True, repr=False)
class Result(ResultData):
    """What was found. Every claim in it has passed the verifier; `verification` says how. See docs/api.md."""

    def _cut_short(self, reason: Literal["time", "memory", "crash"]) -> Result:
        """The same findings, from a computation that had to stop."""
        empty = self.status == "unsolved" and not self.families and not self.integrating_factors
        return replace(self, stopped=reason, status="timeout" if empty and reason == "time" else self.status)

    def to_dict(self, steps: bool = False) -> dict[str, Any]:
        """The JSON form, as `--json` prints it."""
        data = {f.name: _plain(getattr(self, f.name)) for f in fields(self) if steps or f.name != "steps"}
        data |= {
            "families": [f.id for f in self.families],
            "odeadvisor": list(self.odeadvisor),
            "evidence": data["families"],
        }
        return {key: value for key, value in data.items() if key not in _OPTIONAL or value not in (None, [])}

    def text(
        self,
        format: Literal["text", "pretty", "latex"] = "text",
        steps: bool = False,
        width: int = 100,
        all: bool = False,
    ) -> str:
        """The report that the command prints; in LaTeX, the answer alone. `all` or `steps` leaves nothing out."""
        if format == "latex" and not (all or steps) and (answer := report.answer_in_latex(self)):
            return answer
        return write(report.lines(self, steps, all or steps, format == "latex"), format, width)

    def plot(self, parameters: Mapping[Any, float] | None = None, span: tuple[float, float] | None = None) -> Any:
        """A matplotlib figure: the solution or the first modes and, for an autonomous equation, the phase portrait."""
        from odelore.output.plots.figure import figure  # matplotlib is optional

        return figure(self, parameters or {}, span)

    def numerical(self, parameters: Mapping[Any, float] | None = None, index: int = 0) -> Callable[[Any], Any]:
        """A particular solution as a function of numbers or NumPy arrays, from the special case that applies."""
        from odelore.output.numerical import NumericalSolution  # slow to import, and seldom needed

        return NumericalSolution(self, parameters or {}, index)

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return f"$${write(report.lines(self, False, False, True), 'latex')}$$"


class Steps(tuple[Step, ...]):
    """A derivation, which prints as numbered steps and is typeset in Jupyter."""

    __slots__ = ()

    def __repr__(self) -> str:
        return write(report.step_lines(self), "text")

    def _repr_latex_(self) -> str:
        return f"$${write(report.step_lines(self), 'latex')}$$"


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int | float):
        return value
    if hasattr(value, "_asdict"):
        return _plain({key: item for key, item in value._asdict().items() if item is not None})
    if is_dataclass(value):
        return _plain({key: item for key, item in vars(value).items() if key != "unknowns"})
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple) else str(value)
