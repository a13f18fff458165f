"""Which [[building]] a model's panes are on, and whether it is as tall as the model."""

import pandas as pd

from cladcheck.messages import InputError, Message
from cladcheck.models.model import Model
from cladcheck.project.loading import name_key
from cladcheck.project.model import ProjectFile

# For a coping, an upstand or a rounded height.
_ALLOWANCE_M = 1.0


def building_names(in_model: pd.Series, project: ProjectFile) -> pd.Series:
    """The model's own names count where the project has several buildings. A default takes those that it lacks."""
    has_default = "building" in project.defaults.get("panes", {})
    is_known = in_model.map(name_key).isin([name_key(building.name) for building in project.building])
    return in_model.where(is_known | (len(project.building) > 1 and not has_default), "").astype("str")


def hold_to_heights(panes: pd.DataFrame, assigned: pd.Series, model: Model, project: ProjectFile, file: str) -> None:
    """The building's height sets every pressure, so one that is too low would lessen them all."""
    by_name = {name_key(building.name): building for building in project.building}
    by_name |= {f"{key}棟": one for key, one in by_name.items() if f"{key}棟" not in by_name}
    by_name |= {"": project.building[0]} if len(project.building) == 1 else {}
    keys = assigned[panes.index].astype("str").map(name_key)
    # A name that the project lacks is its row's error.
    for name, own in panes.assign(key=keys)[keys.isin(by_name)].groupby("model_building"):
        # The model may hold a tower and its canopy as one building: its top need only suit the tallest.
        tops_m = own.groupby("key")["z_m"].max().to_dict()
        tops_m[max(tops_m, key=lambda key: by_name[str(key)].height_m)] = model.heights_m[str(name)]
        for key, top_m in tops_m.items():
            if top_m > (building := by_name[str(key)]).height_m + _ALLOWANCE_M:
                values = {"top_m": top_m, "building": building.name, "height_m": building.height_m}
                raise InputError(Message("models.too_tall", file=file, **values))
