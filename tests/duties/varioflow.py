"""Chain conveyors."""

SOUND = {"chain": []}
TYPICAL = {
    "speed": 980,
    "own_chain_load": 16,
    "own_mu_rail": 0.25,
    "own_mu_goods": 0.3,
    "force_at_speed": 950,
    "force_at_length": 900,
    "motor_derating": 0.9,
}
HEAVIER = []
REMEDIES = []
