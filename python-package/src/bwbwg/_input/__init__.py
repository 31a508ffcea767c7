"""The one path from what users pass to flat arrays. It converts types; every rule for values is in the engine."""
