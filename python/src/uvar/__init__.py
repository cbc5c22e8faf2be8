"""Token masks under which a language model writes only what is well typed.

This module needs only the standard library. `uvar.torch`, `uvar.transformers` and `uvar.vllm` each import the
package that they are named after.
"""

from uvar._constraints import Constraint, Expression, Grammar, Hole, Place, Regex, State
from uvar._engine import Engine
from uvar._errors import DeadlineError, EmptyMaskError, EngineError, RequestError, UvarError
from uvar._mask import Mask
from uvar._matcher import Matcher, Step, step

__all__ = [
    "Constraint",
    "DeadlineError",
    "EmptyMaskError",
    "Engine",
    "EngineError",
    "Expression",
    "Grammar",
    "Hole",
    "Mask",
    "Matcher",
    "Place",
    "Regex",
    "RequestError",
    "State",
    "Step",
    "UvarError",
    "step",
]
