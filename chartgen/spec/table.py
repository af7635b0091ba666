"""The keys of a table."""

from typing import Annotated

from pydantic import AfterValidator, Field

from chartgen.spec.document import MAX_CURVES
from chartgen.spec.fields import Given, Text, VariableName, VariableUnit, VariableValue, refuse_namesakes, whole_number
from chartgen.spec.layers import RuleValues
from chartgen.spec.section import Section


class Numbers(Section):
    var: VariableName
    """The variable."""
    unit: VariableUnit | None = None
    """Its unit."""
    decimals: Annotated[int, whole_number(0, 12)] | None = None
    """How many decimals are printed. By default, enough for four digits."""
    title: Text | None = None
    """Replaces the variable's name in the heading."""


class Rows(Numbers):
    values: Annotated[list[VariableValue], Field(min_length=1, max_length=MAX_CURVES), AfterValidator(refuse_namesakes)]
    """One value for each row."""


class Across(Section):
    var: VariableName
    """The variable that differs from column to column."""
    unit: VariableUnit | None = None
    """Its unit."""
    values: Annotated[list[VariableValue], Field(min_length=1, max_length=30), AfterValidator(refuse_namesakes)]
    """Each of the `columns` is repeated for each of these."""


class Column(Numbers):
    given: Given = {}
    """Values that hold for this column alone."""


class Table(Section):
    rows: Rows
    """The variable in the first column."""
    columns: list[Column] = Field(min_length=1, max_length=30)
    """The variables that the model computes for each row."""
    across: Across | None = None
    """A second variable, along the top."""
    limit: RuleValues | None = None
    """A cooling rule, by which each cell is judged."""
