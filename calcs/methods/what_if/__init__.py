"""Answers "what if?" by running a method on changed inputs: the headroom of a PASS, and fixes for the rest."""
