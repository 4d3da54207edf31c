"""`python -m addin` is the command `conveycalc`."""

from addin.cli import main

if __name__ == "__main__":
    main()
