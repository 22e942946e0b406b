"""Rational arithmetic in FLINT, with radicals, exponentials and other functions as extra generators."""

from odelore.algebra.field.normal_form import Field, in_field, is_monomial, normal

__all__ = ["Field", "in_field", "is_monomial", "normal"]
