"""What is entered of a chain conveyor, and the weight and friction that follow from it."""

from dataclasses import dataclass

from calcs.core.kinds import Quantity, Text
from calcs.methods import Declaration, Field, Says, compared, held_against
from calcs.methods.input_groups import FIRST
from calcs.methods.words import Cell, Expr, given, given_or, one_of, or_blank, when
from calcs.varioflow import drives, factors, forces

_CHAIN_AND_GOODS = "The chain and the goods"

BY_RULE, ALWAYS, IN_TABLE = "by the rule", "always", "in the table"
STATIC_FRICTION, STEEL_COATED = "static friction", "steel-coated"


@dataclass(frozen=True, eq=False)
class Goods:
    material: Field
    underside: Field
    own_friction: Field
    table_friction: Cell
    friction: Cell
    item_mass: Field
    item_length: Field


@dataclass(frozen=True, eq=False)
class Conveyor:
    width: Field
    chain_type: Field
    chain_load: Cell
    table_chain_load: Cell  # blank without a width
    mu_rail: Cell
    goods: Goods
    temperature: Field
    speed: Field
    starts: Field
    force_at_speed: Field
    force_at_length: Field
    return_strand: Field


def describe_conveyor(sheet: Declaration) -> Conveyor:
    """Ask for the chain, the goods and the conditions in which they run."""
    width = sheet.input(
        "chain_width", factors.ChainWidth, role="choice", optional=True, hint="For a VF S 100, take 100."
    )
    chain_type = sheet.input("chain_type", drives.ChainType, role="choice", default="flat", group=_CHAIN_AND_GOODS)
    own_load = sheet.own_figure(
        "own_chain_load", forces.ChainLoad, optional=True, label="Own weight of the chain", hint="It replaces table 1."
    )
    width.needed_unless(own_load)
    own_load.needed_when(one_of(chain_type, (drives.CLEATED, STEEL_COATED)), "for a chain that table 1 does not list")
    rail = sheet.input(
        "rail_condition", factors.RailCondition, role="assumption", default="dry", group=_CHAIN_AND_GOODS
    )
    own_mu_rail = sheet.own_figure(
        "own_mu_rail", forces.RailFriction, optional=True, label="Own friction on the rail", hint="It replaces table 9."
    )
    material = sheet.input(
        "goods_material",
        factors.GoodsMaterial,
        role="assumption",
        optional=True,
        hint="It matters for accumulation and slopes.",
        group=_CHAIN_AND_GOODS,
    )
    underside = sheet.input(
        "goods_condition", factors.GoodsCondition, role="assumption", default="dry", group=_CHAIN_AND_GOODS
    )
    own_mu_goods = sheet.own_figure(
        "own_mu_goods",
        forces.GoodsFriction,
        optional=True,
        label="Own friction of the goods",
        hint="It replaces table 10.",
    )
    item_mass = sheet.input(
        "item_mass",
        Quantity("Mass of one item", "m_item", "kg", above=0),
        role="load",
        optional=True,
        hint="Enter it to check the load on one link.",
        group=_CHAIN_AND_GOODS,
    )
    item_length = sheet.input(
        "item_length",
        Quantity("Length of one item", "L_item", "mm", above=0),
        role="assumption",
        optional=True,
        hint="Measure it where it rests on the chain.",
        group=_CHAIN_AND_GOODS,
    )
    item_mass.needed_with(item_length)
    item_length.needed_with(item_mass)
    temperature = sheet.input("temperature", factors.Temperature, role="load")
    speed = sheet.input("speed", drives.Speed, role="choice")
    starts = sheet.input("starts_per_hour", factors.Starts, role="load")
    at_speed = sheet.own_figure(
        "force_at_speed",
        forces.ForceAtSpeed,
        optional=True,
        hint="Read table 2, p. 8-16, unless you gave the graph.",
        group=FIRST,
    )
    at_length = sheet.own_figure(
        "force_at_length",
        forces.ForceAtLength,
        optional=True,
        hint="Read table 3, p. 8-17, unless you gave the graph.",
        group=FIRST,
    )
    return_strand = sheet.input(
        "return_strand",
        Text("Return strand is added", (BY_RULE, ALWAYS, IN_TABLE)),
        role="assumption",
        default=BY_RULE,
        hint="With “in the table” you list it yourself.",
        group=_CHAIN_AND_GOODS,
    )

    sheet.heading("Chain and friction")
    chain_load = sheet.step("chain_load", given_or(own_load, factors.vf_chain_load(width, chain_type)), digits=2)
    mu_rail = sheet.step("mu_rail", given_or(own_mu_rail, factors.vf_mu_rail(rail)), digits=2)
    surface = when(chain_type == STEEL_COATED, STEEL_COATED, "POM")
    in_table_10 = when(chain_type != STATIC_FRICTION, or_blank(factors.vf_mu_goods(material, underside, surface)))
    table_mu_goods = sheet.helper("table_mu_goods", in_table_10)
    mu_goods = sheet.step(
        "mu_goods",
        given_or(own_mu_goods, table_mu_goods),
        factors.vf_mu_goods.result,
        source=factors.GOODS_FRICTION.source,
        how="your own, or else from table 10",
        digits=2,
    )
    table_load = _compare_chain_load(sheet, own_load, width, chain_type)
    _compare_rail_friction(sheet, own_mu_rail, rail)
    goods = Goods(material, underside, own_mu_goods, table_mu_goods, mu_goods, item_mass, item_length)
    return Conveyor(
        width,
        chain_type,
        chain_load,
        table_load,
        mu_rail,
        goods,
        temperature,
        speed,
        starts,
        at_speed,
        at_length,
        return_strand,
    )


def _compare_chain_load(sheet: Declaration, own_load: Field, width: Field, chain_type: Expr) -> Cell:
    """Hold an own weight of the chain against table 1, and return the table's."""
    # Cleats or a steel coating only add to the flat chain's weight.
    listed_type = when(chain_type == STATIC_FRICTION, STATIC_FRICTION, "flat")
    lightest = sheet.helper("table_chain_load", or_blank(when(given(width), factors.vf_chain_load(width, listed_type))))
    sheet.check(
        held_against(
            "Own weight of the chain",
            Says("the own weight of the chain", own_load),
            Says("that of table 1 for this width", lightest),
            least_safe=Says("that of the lightest chain in table 1", min(factors.CHAIN_LOADS.column("load_n_m"))),
            how_to_include="To check it, enter the width of the system.",
            safer="higher",
            advice="Confirm it, or enter at least the table's.",
            unit="N/m",
            source=factors.CHAIN_LOADS.source,
        )
    )
    return lightest


def _compare_rail_friction(sheet: Declaration, own_friction: Field, rail: Field) -> None:
    sheet.check(
        compared(
            "Own friction on the rail",
            Says("the own friction on the rail", own_friction),
            Says("that of table 9", sheet.helper("table_mu_rail", factors.vf_mu_rail(rail))),
            safer="higher",
            advice="Confirm that it holds for the chain's whole life, or clear it.",
            source=factors.RAIL_FRICTION.source,
        )
    )
    all_alike = len(factors.RAIL_FRICTION.distinct("friction")) == 1
    sheet.unused(rail, "table 9 has the same friction dry and wet", applies=all_alike)
