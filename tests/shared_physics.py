"""Several tests draw one sheet, in other words or another language. Its physics is the slow part, and is run once."""

from collections import defaultdict
from contextlib import contextmanager
from unittest.mock import patch

import numpy as np

from chartgen.models.solving import evaluate

RESULTS_BY_SHEET = defaultdict(dict)


@contextmanager
def shared_physics(sheet_name):
    """Tests that share a sheet's physics belong to the xdist group of its name, so that one process runs them."""
    run, results = evaluate._run, RESULTS_BY_SHEET[sheet_name]

    def remembering(model, rules, values):
        rules = list(rules)
        inputs = [(name, v.tobytes() if isinstance(v, np.ndarray) else v) for name, v in values.items()]
        key = tuple((rule.output, rule.inputs) for rule in rules), tuple(inputs)
        if key not in results:
            results[key] = run(model, rules, values)
        return results[key].copy()

    with patch.object(evaluate, "_run", remembering):
        yield
