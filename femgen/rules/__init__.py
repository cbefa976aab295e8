"""Design rules: what codes and papers give for a member, with their working."""
