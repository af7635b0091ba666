"""Find how far the nearly flat ground around a minimum reaches, for many cases at once."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.papers.ganni.search import Objective
from chartgen.physics.arrays import Floats, Indices

_RAYS = 16
_HALVINGS = 8  # of the angle between two rays
_FIRST_RADIUS = 0.2
_LONGEST_RAY = 4.0
_SLIDING_PENALTY = 1e-6
_MOST_STEPS = 60
_LONGEST_LOG_STEP = 1.5


def extremes(
    objective: Objective, center: Floats, low: Floats, high: Floats, guess: Floats, excess: float
) -> tuple[Floats, Floats]:
    """Return the lowest and the highest (x, y, inner unknown) where the objective is near its least, by case.

    The edge of that region is found along a fan of rays from the minimum. The best ray for each extreme is then turned
    by ever smaller angles.

    Parameters:
        objective: as for `search.minimize`.
        center: each case's minimum, of shape (n, 2).
        low, high: the corners of each case's box, of shape (n, 2).
        guess: each case's inner unknown at the minimum.
        excess: how far above its least the objective may be.
    """
    count = len(center)
    least, inner = objective(np.arange(count), center, guess)
    valley = _Valley(objective, center, low, high, least, excess)

    turn = 2 * np.pi / _RAYS
    angles = np.tile(turn * np.arange(_RAYS), (count, 1, 1))
    fan = valley.edge(angles, np.full((count, 1, 1), _FIRST_RADIUS), inner[:, None, None])
    best = _farthest(fan)
    for _ in range(_HALVINGS):
        turn /= 2
        turned = valley.edge(best.angle + np.array([-turn, turn]), best.radius, best.inner)
        best = _farthest(_Edge(*(np.concatenate(both, axis=2) for both in zip(best, turned, strict=True))))
    reach = _reach(best)[:, :, 0]
    negated_lowest, highest = np.split(reach, 2, axis=1)
    return -negated_lowest, highest


class _Edge(NamedTuple):
    """The points at which rays leave the valley, by case, by aim and by ray.

    The six aims are the lowest x, y and inner unknown, and then the highest. An axis of length 1 serves them all.
    """

    angle: Floats
    radius: Floats
    slid: Floats  # how far the ray has slid along the box
    x: Floats
    y: Floats
    inner: Floats


@dataclass(frozen=True)
class _Valley:
    objective: Objective
    center: Floats
    low: Floats
    high: Floats
    least: Floats
    excess: float

    def edge(self, angle: Floats, radius_guess: Floats, inner_guess: Floats) -> _Edge:
        """Follow rays to the edge. The angles go by case, aim and ray, and the guesses broadcast against them."""
        case_of_ray = np.repeat(np.arange(len(angle)), angle[0].size)
        direction = np.stack([np.cos(angle.ravel()), np.sin(angle.ravel())], axis=1)
        inner = np.broadcast_to(inner_guess, angle.shape).flatten()

        def free_point(rays: Indices, distance: Floats) -> Floats:
            return np.asarray(self.center[case_of_ray[rays]] + distance[:, None] * direction[rays])

        def within_box(rays: Indices, point: Floats) -> Floats:
            # A ray that meets the box slides along it, and so finds the corners of the region exactly.
            return np.clip(point, self.low[case_of_ray[rays]], self.high[case_of_ray[rays]])

        def climb(rays: Indices, distance: Floats) -> Floats:
            cases = case_of_ray[rays]
            value, inner[rays] = self.objective(cases, within_box(rays, free_point(rays, distance)), inner[rays])
            return (value - self.least[cases]) / self.excess

        radius = _distance_to_one(climb, np.broadcast_to(radius_guess, angle.shape).ravel())
        all_rays = np.arange(angle.size)
        free = free_point(all_rays, radius)
        point = within_box(all_rays, free)
        slid = np.abs(free - point).sum(axis=1)
        x, y = point.T
        return _Edge(*(field.reshape(angle.shape) for field in (angle, radius, slid, x, y, inner)))


def _reach(edge: _Edge) -> Floats:
    """Return how far each point gets toward its own aim: its coordinate, negated if the aim is the lowest."""
    toward_each_aim = [-edge.x, -edge.y, -edge.inner, edge.x, edge.y, edge.inner]
    cases, _, rays = edge.x.shape
    shape = (cases, len(toward_each_aim), rays)
    return np.stack([np.broadcast_to(reach, shape)[:, aim] for aim, reach in enumerate(toward_each_aim)], axis=1)


def _farthest(edge: _Edge) -> _Edge:
    """Keep only the ray that gets farthest, for each case and aim."""
    # Of the rays that slide to one corner, only the one that slid least has a neighbor that may do better.
    best_ray = np.argmax(_reach(edge) - _SLIDING_PENALTY * edge.slid, axis=2, keepdims=True)
    return _Edge(*(np.take_along_axis(field, best_ray, axis=2) for field in edge))


def _distance_to_one(climb: Callable[[Indices, Floats], Floats], guess: Floats) -> Floats:
    """Return the distance along each ray at which `climb` reaches 1, or the longest ray if it never does.

    The climb is about a power of the distance. So this takes secant steps in x = ln distance and y = ln climb, and
    halves the bracket where such a step would leave it.
    """
    longest = np.log(_LONGEST_RAY)
    x = np.log(guess)
    inside, outside = np.full_like(x, -np.inf), np.full_like(x, np.inf)  # the bracket
    last_x, last_y = np.full_like(x, np.nan), np.full_like(x, np.nan)
    rays = np.arange(len(x))
    for _ in range(_MOST_STEPS):
        here = x[rays]
        y = np.log(np.maximum(climb(rays, np.exp(here)), 1e-12))
        inside[rays[y <= 0]] = here[y <= 0]
        outside[rays[y > 0]] = here[y > 0]
        unfinished = (np.abs(y) > 1e-8) & (inside[rays] < longest) & (outside[rays] - inside[rays] > 1e-9)
        rays, here, y = rays[unfinished], here[unfinished], y[unfinished]
        if not rays.size:
            break
        power = np.nan_to_num((y - last_y[rays]) / (here - last_x[rays]), nan=2)  # at first, that of a parabola
        step = np.clip(y / np.maximum(power, 1e-3), -_LONGEST_LOG_STEP, _LONGEST_LOG_STEP)
        secant = np.minimum(here - step, longest)
        is_bracketed = (inside[rays] < secant) & (secant < outside[rays])
        last_x[rays], last_y[rays] = here, y
        x[rays] = np.where(is_bracketed, secant, (inside[rays] + outside[rays]) / 2)
    return np.exp(x)
