"""The design rules against a study's shell models."""

from femgen.study.assessment.assessing import Assessment, assess

__all__ = ["Assessment", "assess"]
