"""The public Python names and the command line, as facts that stay true when something is added.

`python -m tests.compatibility.surface` records them in surface.txt.
"""

import inspect
import sys
from pathlib import Path

import click

import wazn
from wazn import errors, formats
from wazn_cli.main import main

RECORD = Path(__file__).with_name("surface.txt")
MADE_BY_USERS = (wazn.AsyncClient, wazn.Client, wazn.Item, wazn.Tls)
"""Other classes are results: they may gain fields, so their constructors are not promised."""
PROTOCOLS = ("__enter__", "__exit__", "__aenter__", "__aexit__", "__iter__", "__len__")


def current():
    public = {
        wazn: wazn.__all__,
        formats: formats.__all__,
        errors: [name for name in vars(errors) if name.endswith("Error")],
    }
    facts = set(command_facts("wazn", main))
    for module, names in public.items():
        for name in names:
            facts.update(python_facts(f"{module.__name__}.{name}", getattr(module, name)))
    return facts


def released():
    return set(RECORD.read_text(encoding="utf-8").splitlines())


def python_facts(name, value):
    yield name
    if inspect.isclass(value):
        yield from _class_facts(name, value)
    elif inspect.isfunction(value):
        yield from _signature_facts(name, value)


def _class_facts(name, kind):
    if kind in MADE_BY_USERS:
        yield from _signature_facts(name, kind)
    if issubclass(kind, wazn.WaznError):
        yield f"{name} has the status {kind.status}"
    for base in kind.__mro__:
        if base not in (kind, object) and (base.__module__ == "builtins" or _is_public(base)):
            yield f"{name} derives from {base.__name__}"
        if base.__module__ in ("builtins", "typing", "enum"):
            continue
        for member in (*inspect.get_annotations(base), *vars(base)):
            if member in PROTOCOLS or not member.startswith("_"):
                yield f"{name}.{member}"
                if inspect.isfunction(method := vars(base).get(member)) and member not in PROTOCOLS:
                    yield from _signature_facts(f"{name}.{member}", method)


def _is_public(kind):
    return kind.__module__ == errors.__name__ or kind.__name__ in wazn.__all__


def _signature_facts(name, function):
    parameters = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    yield f"{name} needs {sum(each.default is each.empty for each in parameters)} arguments"
    if inspect.iscoroutinefunction(function):
        yield f"{name} is awaited"
    for place, each in enumerate(parameters, 1):
        called = f"argument {place}" if each.kind == each.POSITIONAL_ONLY else each.name
        yield f"{name} takes {called}" + ("" if each.default is each.empty else f" = {each.default!r}")
        if each.kind == each.POSITIONAL_OR_KEYWORD:
            yield f"{name} takes {called} as argument {place}"


def command_facts(name, command):
    needed = [each for each in command.params if each.required]
    options = sorted(each.opts[0] for each in needed if isinstance(each, click.Option))
    yield f"{name} needs {len(needed) - len(options)} arguments" + "".join(f", {flag}" for flag in options)
    arguments = [each for each in command.params if isinstance(each, click.Argument)]
    for each in command.params:
        spellings = [f"argument {arguments.index(each) + 1}"] if each in arguments else each.opts
        yield from (f"{name} {spelling}" for spelling in (*spellings, *each.secondary_opts))
        yield from (f"{name} {spellings[0]} {fact}" for fact in _parameter_facts(each))
    if isinstance(command, click.Group):
        context = click.Context(command)
        for subcommand in command.list_commands(context):
            yield from command_facts(f"{name} {subcommand}", command.get_command(context, subcommand))


def _parameter_facts(parameter):
    if getattr(parameter, "is_flag", False):
        yield "is a flag"
    if parameter.multiple or parameter.nargs == -1:
        yield "repeats"
    if parameter.envvar:
        yield f"reads {parameter.envvar}"
    if parameter.default and isinstance(parameter.default, str | int | float | Path):
        yield f"= {parameter.default}"
    for choice in getattr(parameter.type, "choices", ()):
        yield f"accepts {choice}"


if __name__ == "__main__":
    facts = current()
    if RECORD.exists() and (lost := released() - facts):
        sys.exit("These were released, and no longer hold:\n" + "\n".join(sorted(lost)))
    RECORD.write_text("".join(f"{fact}\n" for fact in sorted(facts)), encoding="utf-8")
