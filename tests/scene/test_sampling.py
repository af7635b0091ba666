import numpy as np
import pytest

from chartgen.scene.curves.sampling import Sweep, sample
from chartgen.scene.scale import Scale

UNIT = Scale((0.0, 1.0))


def runs_of(function, size=(250, 150)):
    with np.errstate(all="ignore"):
        return sample(Sweep(lambda x, _: function(x), 1, UNIT, UNIT, size))[0]


def largest_distance(run, function, size):
    """From the true curve to the drawn one, on paper."""
    x = np.linspace(run[0, 0], run[-1, 0], 20_001)
    points, path = np.column_stack([x, function(x)]) * size, run * size
    chord = np.clip(np.searchsorted(run[:, 0], x) - 1, 0, len(run) - 2)
    step, offset = path[chord + 1] - path[chord], points - path[chord]
    return np.max(np.abs(step[:, 0] * offset[:, 1] - step[:, 1] * offset[:, 0]) / np.hypot(*step.T))


@pytest.mark.parametrize("size", [(250, 150), (5000, 3000)])
@pytest.mark.parametrize(
    "function",
    [np.sqrt, lambda x: 0.5 + 0.4 * np.sin(40 * x), lambda x: 0.5 + 0.4 * np.tanh(3000 * (x - 24.5 / 48))],
    ids=["vertical start", "wave", "step centered on a chord"],
)
def test_chords_stay_within_the_tolerance(function, size):
    (run,) = runs_of(function, size)
    assert largest_distance(run, function, size) < 0.05


def test_a_curve_ends_exactly_on_the_frame_and_comes_back():
    first, second = runs_of(lambda x: 1.5 - 8 * (x - 0.5) ** 2)
    expected = [[0.5 - (3 / 16) ** 0.5, 0], [0.25, 1], [0.75, 1], [0.5 + (3 / 16) ** 0.5, 0]]
    assert np.concatenate([first[[0, -1]], second[[0, -1]]]) == pytest.approx(np.array(expected), abs=1e-11)


def test_a_curve_that_crosses_the_frame_between_two_first_samples_is_found():
    (run,) = runs_of(lambda x: (x - 0.3) * 1e5)
    assert run[[0, -1], 1].tolist() == [0, 1]


def test_a_curve_ends_where_the_answer_does():
    (run,) = runs_of(lambda x: np.sqrt(0.37 - x))
    assert run[-1] == pytest.approx([0.37, 0], abs=1e-5)


def test_a_jump_is_not_bridged():
    low, high = runs_of(lambda x: np.where(x < 0.37, 0.2, 0.8))
    assert (set(low[:, 1]), set(high[:, 1])) == ({0.2}, {0.8})


def test_the_breaks_of_a_segmented_axis_are_points_of_the_curve():
    along = Scale((0, 4, 30, 700), (0, 0.3, 0.7, 1))
    ((run,),) = sample(Sweep(lambda x, _: x / 700, 1, along, UNIT, (250, 150)))
    assert {0, 4, 30, 700} <= set(run[:, 0])
