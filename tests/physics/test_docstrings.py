"""Every public function and method of physics/ says what each of its parameters is."""

import inspect
import pkgutil
import re
from importlib import import_module

import pytest

from chartgen import physics


def public_members(owner, module):
    members = [member for name, member in vars(owner).items() if not name.startswith("_")]
    return [member for member in members if getattr(member, "__module__", None) == module.__name__]


def public_functions():
    functions = []
    for submodule in pkgutil.walk_packages(physics.__path__, "chartgen.physics."):
        module = import_module(submodule.name)
        for member in public_members(module, module):
            functions += public_members(member, module) if inspect.isclass(member) else [member]
    return [function for function in functions if inspect.isfunction(inspect.unwrap(function))]


def documented_parameters(docstring):
    """Return the names that start the entries under "Parameters:". One entry may describe several, as in "a, b:"."""
    section = docstring.partition("\nParameters:\n")[2].partition("\n\n")[0]
    entries = re.findall(r"^    (\w+(?:, \w+)*): \S", section, re.MULTILINE)
    return re.findall(r"\w+", " ".join(entries))


def test_the_scan_finds_functions_methods_and_subpackages():
    assert {"theta", "GrowthModel.rate", "forced_plate"} <= {function.__qualname__ for function in public_functions()}


@pytest.mark.parametrize("function", public_functions(), ids=lambda f: f"{f.__module__}.{f.__qualname__}")
def test_a_public_function_documents_exactly_its_parameters_in_their_order(function):
    docstring = inspect.getdoc(function)
    parameters = [name for name in inspect.signature(function).parameters if name != "self"]
    assert docstring
    assert documented_parameters(docstring) == parameters
