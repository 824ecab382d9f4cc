"""Turns a lexicon and its grammar into an image."""

from wazn.compiler.image import compile_base, compile_image

__all__ = ["compile_base", "compile_image"]
