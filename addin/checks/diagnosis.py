"""One line of the doctor's answer."""

from dataclasses import dataclass

REINSTALL = "Close Excel and run: conveycalc addin install"


@dataclass(frozen=True)
class Diagnosis:
    """What the doctor found out about one subject. There is a remedy only where there is a fault."""

    subject: str
    finding: str
    remedy: str = ""


def pip_remedy(interpreter: str, requirement: str) -> str:
    with_console = interpreter.replace("pythonw.exe", "python.exe")
    return (
        "A virus scanner may have quarantined or changed a file: allow it. Then close Excel and run: "
        f'"{with_console}" -m pip install --force-reinstall --no-deps {requirement}'
    )
