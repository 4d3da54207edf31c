"""The figures that the catalogs print on the way to a result are steps of their own."""

import pytest

from calcs import registry


@pytest.mark.parametrize(
    ("example", "step", "printed", "within"),
    [
        ("shaker-au", "unrounded_arms_by_load", 5.15, 0.005),  # ROSTA, p. 55
        ("shaker-au", "unrounded_arms_at_resonance", 35.4, 0.25),  # the catalog rounds c_d = 7.448 to 7.4 first
        ("shaker-as", "unrounded_arms_at_resonance", 21.8, 0.05),  # p. 59
        ("shaker-two-mass", "unrounded_arms_at_resonance", 14.4, 0.05),  # p. 61
        ("shaker-two-mass", "unrounded_arms_by_load", 6.7, 0.05),
        ("feeder-au-do", "unrounded_arms_at_resonance", 611 / 155, 0.005),  # p. 73
        ("overrunning-clutch", "load_torque", 9550 * 55 / 1480, 1e-9),  # Freewheels, p. 14
        ("chain-straight", "chain_in_drive", 0.9315, 1e-9),  # VarioFlow, table 11
        ("chain-straight", "chain_in_return_unit", 0.725, 1e-9),
    ],
)
def test_a_figure_on_the_way_is_a_step(example, step, printed, within):
    method, found = registry.examples(example)[0]
    assert method(**found.inputs)[step] == pytest.approx(printed, abs=within)


def test_the_lower_of_the_two_readings_is_a_step():
    method, found = registry.examples("chain-straight")[0]
    assert method(**{**found.inputs, "force_at_speed": 1100, "force_at_length": 900})["lower_reading"] == 900


def test_the_mounts_at_each_end_are_steps_where_one_end_is_heavier():
    result = registry.method("screen-ab")(empty_mass=680, material_mass=200, mounts=6, heavy_end_share=0.6)
    assert (result["heavy_end_count"], result["light_end_count"]) == (4, 2)
