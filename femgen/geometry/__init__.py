"""The one mesher: from a Layout to the perfect shell model."""
