"""The generated VBA: a wrapper and a description for each function, and the add-in's settings."""

import re
from collections.abc import Iterable

from calcs.core.equations.function import Function
from workbook.functions import cc_size

LONGEST_DESCRIPTION = 255
_LITERAL_CHUNK = 70
_PIECES_ON_A_LINE = 12

# VBA's keywords and built-in names that a Python parameter could plausibly be called.
RESERVED_WORDS = frozenset(
    """
    abs addressof alias and any application array as attribute base binary boolean byref byte byval call case circle
    close compare const currency date debug decimal declare dim do double each else elseif empty end endif enum eqv
    erase error event exit explicit false fix for friend function get global gosub goto if imp implements in input
    int integer is lbound len let lib like line local lock long longlong longptr loop lset me mid mod name new next
    not nothing null object on open option optional or output paramarray preserve print private property pset public
    put raiseevent random read redim rem resume return rset scale seek select set sgn shared single spc static step
    stop string sub tab text then time to true type typeof ubound unlock until variant wend while width with
    withevents write xor
    """.split()  # noqa: SIM905
)


def category(function: Function[..., object]) -> str:
    return f"conveycalc: {function.source.catalog.maker if function.source else 'general'}"


def vba_name(name: str) -> str:
    return f"{name}_value" if name.lower() in RESERVED_WORDS else name


def vba_text(text: str) -> str:
    """Return a VBA expression for this text in ASCII alone, since a module is stored in a code page."""
    pieces = []
    for run in re.findall(rf"[ -~]{{1,{_LITERAL_CHUNK}}}|.", text, re.DOTALL):
        if run.isascii() and run.isprintable():
            pieces.append('"' + run.replace('"', '""') + '"')
        else:
            units = run.encode("utf-16-le", "surrogatepass")
            pieces += [f"ChrW({int.from_bytes(units[at : at + 2], 'little')})" for at in range(0, len(units), 2)]
    lines = (" & ".join(pieces[at : at + _PIECES_ON_A_LINE]) for at in range(0, len(pieces), _PIECES_ON_A_LINE))
    return " & _\n        ".join(lines) or '""'


def _wrapper(function: Function[..., object]) -> str:
    names = [vba_name(parameter.name) for parameter in function.parameters]
    declared = (
        f"{'' if parameter.required else 'Optional '}{name} As Variant"
        for parameter, name in zip(function.parameters, names, strict=True)
    )
    pack = "CcPackList" if function is cc_size else "CcPack"
    packed = ", ".join(f"{pack}({name})" for name in names)
    return (
        f"Public Function {function.name}({', '.join(declared)}) As Variant\n"
        f'    {function.name} = CcCall("{function.name}", Array({packed}))\n'
        "End Function\n"
    )


def wrappers_module(functions: Iterable[Function[..., object]]) -> str:
    return "' Generated from the function registry.\nOption Explicit\n\n" + "\n".join(map(_wrapper, functions))


def _description(function: Function[..., object]) -> str:
    lines = [
        f"Private Sub Describe{function.name}()",
        f"    Dim hints(0 To {len(function.parameters) - 1}) As String",
    ]
    lines += [f"    hints({place}) = {vba_text(parameter.help)}" for place, parameter in enumerate(function.parameters)]
    summary = f"{function.summary} ({function.source})" if function.source else function.summary
    texts = map(vba_text, (function.name, summary[:LONGEST_DESCRIPTION], category(function)))
    lines.append(f"    CcDescribe {', '.join(texts)}, hints")
    return "\n".join([*lines, "End Sub", ""])


def descriptions_module(functions: Iterable[Function[..., object]]) -> str:
    listed = list(functions)
    calls = "".join(f"    Describe{function.name}\n" for function in listed)
    header = "' Generated from the function registry.\nOption Explicit\nOption Private Module\n\n"
    return f"{header}Public Sub CcDescribeAll()\n{calls}End Sub\n\n" + "\n".join(map(_description, listed))
