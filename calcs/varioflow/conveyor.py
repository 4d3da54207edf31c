"""What is entered of a chain conveyor, and the weight and friction that follow from it."""

from dataclasses import dataclass

from calcs.core.kinds import Text
from calcs.methods import Declaration, Field
from calcs.methods.words import Cell, given_or, one_of, or_blank, when
from calcs.varioflow import drives, factors, forces

BY_RULE, ALWAYS, IN_TABLE = "by the rule", "always", "in the table"


@dataclass(frozen=True, eq=False)
class Conveyor:
    width: Field
    chain_type: Field
    chain_load: Cell
    mu_rail: Cell
    mu_goods: Cell
    temperature: Field
    speed: Field
    starts: Field
    force_at_speed: Field
    force_at_length: Field
    return_strand: Field


def describe_conveyor(sheet: Declaration) -> Conveyor:
    width = sheet.input("chain_width", factors.ChainWidth, optional=True, hint="VF S 100 is 100")
    chain_type = sheet.input("chain_type", drives.ChainType, default="flat")
    own_load = sheet.input(
        "own_chain_load", forces.ChainLoad, optional=True, label="Own weight of the chain", hint="In place of table 1"
    )
    width.needed_unless(own_load)
    own_load.needed_when(one_of(chain_type, (drives.CLEATED, "steel-coated")), "for a chain that table 1 does not list")
    rail = sheet.input("rail_condition", factors.RailCondition, default="dry")
    own_mu_rail = sheet.input(
        "own_mu_rail", forces.RailFriction, optional=True, label="Own friction on the rail", hint="In place of table 9"
    )
    material = sheet.input("goods_material", factors.GoodsMaterial, optional=True, hint="For accumulation")
    underside = sheet.input("goods_condition", factors.GoodsCondition, default="dry")
    own_mu_goods = sheet.input(
        "own_mu_goods",
        forces.GoodsFriction,
        optional=True,
        label="Own friction of the goods",
        hint="In place of table 10",
    )
    temperature = sheet.input("temperature", factors.Temperature)
    speed = sheet.input("speed", drives.Speed)
    starts = sheet.input("starts_per_hour", factors.Starts)
    at_speed = sheet.input("force_at_speed", forces.ForceAtSpeed, optional=True, hint="Table 2, p. 8-16")
    at_length = sheet.input("force_at_length", forces.ForceAtLength, optional=True, hint="Table 3, p. 8-17")
    return_strand = sheet.input(
        "return_strand",
        Text("Return strand is added", (BY_RULE, ALWAYS, IN_TABLE)),
        default=BY_RULE,
        hint="“in the table”: you list it yourself",
    )

    sheet.heading("Chain and friction")
    chain_load = sheet.step("chain_load", given_or(own_load, factors.vf_chain_load(width, chain_type)), digits=2)
    mu_rail = sheet.step("mu_rail", given_or(own_mu_rail, factors.vf_mu_rail(rail)), digits=2)
    surface = when(chain_type == "steel-coated", "steel-coated", "POM")
    in_table_10 = when(chain_type != "static friction", or_blank(factors.vf_mu_goods(material, underside, surface)))
    mu_goods = sheet.step("mu_goods", given_or(own_mu_goods, in_table_10), digits=2)
    return Conveyor(
        width, chain_type, chain_load, mu_rail, mu_goods, temperature, speed, starts, at_speed, at_length, return_strand
    )
