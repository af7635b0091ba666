"""From a spec to files."""
