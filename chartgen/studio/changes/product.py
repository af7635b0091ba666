"""Change the product's shape or its stages, and carry over the values that still apply."""

from chartgen.errors import KeyPath, keyword
from chartgen.models.model import Question
from chartgen.simulation.body import SIZES
from chartgen.studio.changes.drawn import ALL_SIZES, STAGES, rename
from chartgen.studio.outline import Outline
from chartgen.studio.tree import Tree
from chartgen.studio.variables import arrangement, stage_keys

_OF_A_PROCESS = ("fluid", "medium", "air_speed", "fluid_speed", "h")
_UPRIGHT_SIZES = ("thickness", "height")


def follow_the_names_of_the_stages(tree: Tree, outline: Outline) -> None:
    """Rename variables such as `shower.duration` after their stage has been renamed."""
    old_keys = stage_keys(outline.items(*STAGES))
    new_keys = stage_keys(tree.get(*STAGES))
    for old, new in zip(old_keys, new_keys, strict=True):
        rename(tree, outline, {f"{old}.{part}": f"{new}.{part}" for part in (*_OF_A_PROCESS, "duration")})


def resize(tree: Tree, outline: Outline, shape: str) -> None:
    """Carry the sizes over to a new shape, so that a slab's thickness becomes a sphere's diameter.

    Sizes that are left over are removed, and sizes that are still missing get a usual value.
    """
    old_sizes = SIZES.get(keyword(outline.get("given", "shape")), ())
    new_sizes = SIZES.get(shape, ())
    if not (new_sizes and outline.model and ALL_SIZES.intersection(outline.model.by_name)):
        return
    lost = [size for size in old_sizes if size not in new_sizes]
    gained = [size for size in new_sizes if size not in old_sizes]
    if len(lost) > 1 and len(gained) > 1 and set(_UPRIGHT_SIZES) <= {*lost, *gained}:
        # A block's thickness becomes a patty's height, and the other way round.
        lost = _upright_size_first(lost)
        gained = _upright_size_first(gained)
    new_names = dict(zip(lost, gained, strict=False))
    rename(tree, outline, new_names)

    left_over = [size for size in lost if size not in new_names]
    for name in (*left_over, "proportions", "can_size"):
        tree.set(("given", name), None)
    for name in lost:
        tree.set(("names", name), None)
    usual = outline.model.typical_values(Question({"shape": shape}))
    for name in gained:
        if name not in new_names.values():
            tree.set(("given", name), usual.get(name))


def _upright_size_first(sizes: list[str]) -> list[str]:
    upright = [size for size in sizes if size in _UPRIGHT_SIZES]
    return upright + [size for size in sizes if size not in upright]


def remove_unsuited_speeds(tree: Tree, holder: KeyPath, fluid: str) -> None:
    """Remove the speed of the former fluid, since the speed of air is no guide to that of a liquid."""
    if fluid != "air":
        tree.set((*holder, "air_speed"), None)
    if fluid not in ("water", "brine"):
        tree.set((*holder, "fluid_speed"), None)


def add_a_stage(tree: Tree, count: int) -> None:
    """Add a stage before the last one, which runs until the product is done."""
    tree.set((*STAGES, count), arrangement()["first_stage"] | {"name": f"stage {count + 1}"})
    tree.move((*STAGES, count), count - 1)


def turn_the_process_into_stages(tree: Tree, outline: Outline) -> None:
    """Make the spec's one medium its last stage, and put a new stage before it."""
    process = {}
    for name in _OF_A_PROCESS:
        if (value := tree.get("given", name)) is not None:
            process[name] = value
            tree.set(("given", name), None)
    start = outline.given.get("initial")
    target = outline.given.get("temperature")
    is_heated = isinstance(start, float) and isinstance(target, float) and target > start
    stage_name = "cooker" if is_heated else "chiller"
    rename(tree, outline, {name: f"{stage_name}.{name}" for name in _OF_A_PROCESS})
    tree.set(("names", "medium"), None)
    tree.set(STAGES, [dict(arrangement()["first_stage"]), {"name": stage_name, **process}])
