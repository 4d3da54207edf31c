"""What an engineer might write to pick backstops for belts at 8°: no check of the entries, and no reasons.

Usage: python plain_pandas.py PLANT.csv FXRW.csv SIZED.csv
"""

import sys

import pandas as pd

F_SQUARED = 0.61


def main(plant_file: str, sizes_file: str, sized_file: str) -> None:
    plant, sizes = pd.read_csv(plant_file), pd.read_csv(sizes_file)
    plant["selection_torque"] = 1.2 * 9550 * F_SQUARED * plant.motor_power / plant.shaft_speed
    plant["part"] = ""
    for _, size in sizes.sort_values("slip_torque_nm", ascending=False).iterrows():
        suffices = (plant.selection_torque <= size.slip_torque_nm) & (plant.shaft_speed <= size.max_speed_rpm)
        plant.loc[suffices, "part"] = size.designation
    plant.to_csv(sized_file, index=False)


if __name__ == "__main__":
    main(*sys.argv[1:])
