"""Running many analyses side by side, so that one that crashes, hangs or swells fails alone.

The standard library's pools lose every task when one worker dies, cannot end a task that hangs,
and import the caller's script again. These workers are plain child processes on pipes.
"""

from femgen.study.workers.pool import Lost, run_all

__all__ = ["Lost", "run_all"]
