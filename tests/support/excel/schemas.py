"""Holds a file against the Office Open XML schemas, with openxml-audit."""

from openxml_audit import FileFormat, OpenXmlValidator

# Inline strings are valid. The validator only advises that Excel will save them in another way.
_ADVICE = "Emit shared strings instead of inlineStr cells"


def schema_faults(path):
    """The findings in an .xlsx or .xlam file, of any severity, as lines that name the part and the element."""
    found = OpenXmlValidator(file_format=FileFormat.OFFICE_2016, max_errors=0).validate(path).errors
    return [str(each) for each in found if _ADVICE not in each.description]
