import pytest

from calcs.core.workings.symbols import pieces, symbols_in, with_subscripts


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ("n_max", "nₘₐₓ"),
        ("ΣM_A ≤ z · M_R.", "ΣMᴀ ≤ z · Mʀ."),
        ("c_t/Σc_d", "cₜ/Σcᴅ"),
        ("μ_rail, then G_M0", "μᵣₐᵢₗ, then Gᴍ₀"),
        ("back_torque and FXR_MA and a_b_c", "back_torque and FXR_MA and a_b_c"),
    ],
)
def test_a_formula_shows_subscripts_in_one_font(source, shown):
    assert with_subscripts(source) == shown


def test_a_text_is_cut_at_its_subscripts():
    assert list(pieces("G_A,max or K_T, if")) == [
        ("G", False),
        ("A,max", True),
        (" or K", False),
        ("T", True),
        (", if", False),
    ]
    assert symbols_in("G_A,max or K_T, if") == ["G_A,max", "K_T"]
