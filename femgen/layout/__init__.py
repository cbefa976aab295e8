"""A member as data, and the constants and critical loads that follow without a shell model."""
