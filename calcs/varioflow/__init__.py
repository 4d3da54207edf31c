"""Bosch Rexroth VarioFlow S chain conveyors."""

FUNCTION_MODULES = ("forces", "factors", "lengths", "drives", "chemicals")
METHODS = {"chain": "chain:chain"}
ROUTES = {"chain": "route:chain_route"}
