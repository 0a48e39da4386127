"""Guided lessons. Each is a script of steps through one real, repeatable run."""

from collections.abc import Mapping

from explorer.lessons import dlas, expansion, problem, rebuild, variable
from explorer.lessons.script import Lesson

LESSONS: Mapping[str, Lesson] = {
    module.LESSON.name: module.LESSON for module in (problem, expansion, rebuild, dlas, variable)
}
