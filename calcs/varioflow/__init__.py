"""Bosch Rexroth VarioFlow S chain conveyors."""

FUNCTION_MODULES = ("forces", "factors", "lengths", "drives", "chemicals")
METHODS = {"chain": "chain.method:chain"}
OWN_TABLES = {
    "force_at_speed": "own_tables:FORCE_AT_SPEED",
    "force_at_length": "own_tables:FORCE_AT_LENGTH",
    "motor_derating": "own_tables:MOTOR_DERATING",
}
SPLITS = {"chain": "chain.split:split_conveyor"}
ROUTES = {"chain": "chain.route:chain_route"}
