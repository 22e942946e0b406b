"""Pictures of a result. They need the optional matplotlib and SciPy."""

from importlib.util import find_spec

from odelore.errors import InputError

if not all(map(find_spec, ("matplotlib", "scipy"))):
    raise InputError("plotting needs matplotlib and SciPy: install odelore with its extra, as in pip install '.[plot]'")
