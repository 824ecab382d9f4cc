"""Compiles the Cython engine. Everything else about the package is in pyproject.toml."""

import os

from Cython.Build import cythonize
from setuptools import Extension, setup

# Whoever sets CFLAGS, to debug or to sanitize, keeps the symbols.
FLAGS = ["-O3"] if "CFLAGS" in os.environ else ["-O3", "-g0"]
DIRECTIVES = {
    "language_level": 3,
    # The engine checks an image once, when it opens it, and then indexes it freely.
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}

setup(
    ext_modules=cythonize(
        [Extension("*", ["core/wazn/*/*.pyx"], extra_compile_args=FLAGS)],
        include_path=["core"],
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
