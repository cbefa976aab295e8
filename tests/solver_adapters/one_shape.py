"""The examples with signed imperfections: a solver is tested on one shape."""

from femgen.case.loading import signed
from tests import support


def example(overrides=None):
    return signed(support.example(overrides))


def member_example(member_type, overrides=None):
    return signed(support.member_example(member_type, overrides))
