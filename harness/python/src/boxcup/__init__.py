"""Boxcup's commands as functions. They share one warm process, which ends with this one.

A keyword is an option of the command: ``time_limit=10`` is ``--time-limit 10``, ``tighten=True``
is ``--tighten``, and a list repeats the option. For Pyomo, import ``boxcup.pyomo``.
"""

from boxcup._commands import Solution, advise, bound, solve, volume
from boxcup._server import BoxcupError, BoxcupWarning

__all__ = ["BoxcupError", "BoxcupWarning", "Solution", "advise", "bound", "solve", "volume"]
