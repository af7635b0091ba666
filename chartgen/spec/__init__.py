"""From a YAML file or a dict to a validated spec, with errors that name their line and column."""
