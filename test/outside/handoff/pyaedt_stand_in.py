"""A recording stand-in for PyAEDT, with the traps of release 1.0.0. record_hfss.py holds it to the real signatures.

Arguments that PyAEDT has renamed between releases can only be passed by position here.
Geometry is kept as expressions, so that it can be evaluated again after a variable changes.
"""
import math
import re
from pathlib import Path
from types import SimpleNamespace

LIBRARY = {"air", "vacuum", "copper", "pec", "fr4_epoxy", "rogers ro4003 (tm)"}
METRES = {"mm": 1e-3, "um": 1e-6}
SETUP_KEYS = set()

opened, faults = [], {}


class Settings:
    __slots__ = ("release_on_exception",)


settings = Settings()
settings.release_on_exception = True


def handled(title, method, *args, **kwargs):
    """By default PyAEDT answers an error within any call by letting go of the desktop."""
    try:
        if title == faults.get("crash"):
            raise RuntimeError("Failed to execute gRPC AEDT command")
        return method(*args, **kwargs)
    except RuntimeError:
        if settings.release_on_exception:
            opened[0]._called("drop")
        raise


class Material:
    __slots__ = ("permittivity", "dielectric_loss_tangent", "conductivity")


class Materials:
    __slots__ = ("_added",)

    def __init__(self):
        self._added = {}

    def add_material(self, name, properties=None):
        if name.lower() in LIBRARY:
            return Material()
        return self._added.setdefault(name, Material())


class Modeler3D:
    __slots__ = ("_app", "_bodies", "model_units")

    def __init__(self, app):
        self._app, self._bodies, self.model_units = app, {}, "meter"

    def _new(self, name, material, **shape):
        assert re.fullmatch(r"\w+", name, re.ASCII), name
        assert name.lower() not in map(str.lower, self._bodies), f"{name} is taken"
        known = material and (material in self._app.materials._added or material.lower() in LIBRARY)
        self._bodies[name] = {"material": material if known else "vacuum", "steps": [], **shape}
        drawn = self._app._evaluated(self._bodies[name])  # HFSS refuses an unknown variable at once
        assert all(abs(size) > 1e-7 for size in drawn.get("sizes", [])), f"{name} is flat"
        points = drawn.get("points", [])
        assert all(math.dist(point, points[i - 1]) > 1e-7 for i, point in enumerate(points)), f"{name} repeats a point"
        return SimpleNamespace(name=name)

    def create_box(self, origin, sizes, name=None, material=None, /):
        return self._new(name, material, origin=origin, sizes=sizes)

    def create_cylinder(self, orientation, origin, radius, height, num_sides=0, name=None, material=None, /):
        assert (orientation, num_sides) == ("Z", 0)
        return self._new(name, material, origin=origin, radius=radius, height=height)

    def create_polyline(self, points, segment_type=None, cover_surface=False, close_surface=False, name=None,
                        material=None):
        assert segment_type is None and cover_surface and close_surface, "that is a line, not a sheet"
        return self._new(name, material, points=points)

    def sweep_along_vector(self, assignment, sweep_vector, draft_angle=0, draft_type="Round"):
        self._bodies[assignment]["vector"] = sweep_vector
        return True

    def subtract(self, blank_list, tool_list, keep_originals=True):
        take = self._bodies.__getitem__ if keep_originals else self._bodies.pop
        tools = [take(name) for name in tool_list]
        for name in blank_list:
            self._bodies[name]["steps"] += [{"subtract": tool} for tool in tools]
        return True

    def unite(self, assignment, purge=False, keep_originals=False):
        if not isinstance(assignment, list) or len(assignment) < 2:
            return False
        take = self._bodies.__getitem__ if keep_originals else self._bodies.pop
        self._bodies[assignment[0]]["steps"] += [{"unite": take(name)} for name in assignment[1:]]
        return assignment[0]


class VariableManager:
    __slots__ = ("_app",)

    def __init__(self, app):
        self._app = app

    def set_variable(self, name, expression=None):
        assert not name.lower().startswith("post"), "PyAEDT makes that a post-processing variable, which no shape can use"
        if name == faults.get("refuse"):
            return False
        self._app._millimetres(expression)
        self._app._variables[name] = expression
        return True


class Hfss:
    __slots__ = ("materials", "modeler", "variable_manager", "_variables", "_log")

    def __init__(self, project=None, design=None, solution_type=None, setup=None, version=None,
                 non_graphical=False, new_desktop=False, close_on_exit=False, student_version=False,
                 machine="", port=0, aedt_process_id=None, remove_lock=False):
        self.materials, self.modeler, self._variables = Materials(), Modeler3D(self), {}
        self.variable_manager = VariableManager(self)
        self._log = {"project": project, "design": design, "solution": solution_type, "ports": [], "calls": []}
        opened.append(self)

    def __setitem__(self, variable_name, variable_value):
        self.variable_manager.set_variable(variable_name, variable_value)  # and drops the answer

    def _millimetres(self, value):
        """As HFSS reads it: a number has the model's unit, but a bare constant in an expression is in metres."""
        if not isinstance(value, str):
            return 1000 * value * METRES[self.modeler.model_units]
        text = re.sub(r"([\d.]+)(mm|um)\b", lambda m: repr(float(m[1]) * METRES[m[2]]), value)
        used = set(re.findall(r"\b[A-Za-z]\w*", text)) & set(self._variables)
        if unknown := set(re.findall(r"\b[A-Za-z]\w*", text)) - used - {"min", "max"}:
            raise RuntimeError(f"{unknown.pop()} is not a defined variable")
        names = {name: self._millimetres(self._variables[name]) / 1000 for name in used}
        return 1000 * eval(text, {"__builtins__": {}, "min": lambda a, b: min(a, b), "max": lambda a, b: max(a, b)}, names)

    def _evaluated(self, item):
        if isinstance(item, dict):
            return {key: each if key == "material" else self._evaluated(each) for key, each in item.items()}
        return [self._evaluated(each) for each in item] if isinstance(item, list) else self._millimetres(item)

    def assign_radiation_boundary_to_objects(self, assignment, name=None):
        assert assignment in self.modeler._bodies
        self._log["radiation"] = assignment
        return SimpleNamespace(name=name)

    def assign_finite_conductivity(self, assignment, material=None, conductivity=58000000, permittivity=1,
                                   use_thickness=False, thickness="0.1mm", roughness="0um", *, name=None):
        assert set(assignment) <= set(self.modeler._bodies)
        self._log["foil"] = {"on": assignment, "conductivity": conductivity, "roughnessMm": self._millimetres(roughness)}
        return SimpleNamespace(name=name)

    def wave_port(self, assignment, *, integration_line=0, modes=1, impedance=50, name=None, renormalize=True,
                  deembed=0, characteristic_impedance="Zpi"):
        assert "points" in self.modeler._bodies[assignment]
        # github.com/ansys/pyaedt/issues/7760: HFSS does not evaluate variables in an integration line.
        assert not re.search("|".join(self._variables), str(integration_line))
        line = self._evaluated(integration_line)
        self._log["ports"].append({"sheet": assignment, "line": line, "ohms": renormalize and impedance, "deembed": deembed})
        return SimpleNamespace(name=name)

    def create_setup(self, name="MySetupAuto", setup_type=None, **kwargs):
        defaults = {"Frequency": "5GHz", "MaxDeltaS": 0.02, "MaximumPasses": 6, "MinimumConvergedPasses": 1}
        assert set(kwargs) <= SETUP_KEYS, "PyAEDT would ignore that key"
        # A list for Frequency also adapts at each, but stays where HFSS expects one frequency.
        if isinstance(kwargs.get("Frequency"), list):
            kwargs.setdefault("MultipleAdaptiveFreqsSetup", kwargs["Frequency"])
        self._log["setup"] = {**defaults, **kwargs, "name": name + "_renamed"}
        return SimpleNamespace(name=self._log["setup"]["name"])

    def create_linear_count_sweep(self, setup, unit, start_frequency, stop_frequency, num_of_freq_points=None,
                                  name=None, /, save_fields=True, save_rad_fields=False, sweep_type="Discrete"):
        assert setup == self._log["setup"]["name"] and unit == "GHz"
        self._log["sweep"] = {"fromGhz": +start_frequency, "toGhz": +stop_frequency, "points": num_of_freq_points,
                             "type": sweep_type, "fields": save_fields, "name": name + "_renamed"}
        return SimpleNamespace(name=self._log["sweep"]["name"])

    def validate_simple(self, log_file=None):
        return self._called("validate") and 1

    def save_project(self, file_name=None, /, overwrite=True, refresh_ids=False):
        return self._called("save")

    def analyze(self, setup=None, cores=None, tasks=None, gpus=None):
        assert setup == self._log["setup"]["name"]
        return self._called("analyze")  # even if the solve fails

    def export_touchstone(self, setup=None, sweep=None, output_file=None, variations=None, variations_value=None,
                          renormalization=False, impedance=None, gamma_impedance_comments=False):
        assert (setup, sweep) == (self._log["setup"]["name"], self._log["sweep"]["name"])
        self._called("export")
        if faults.get("unsolved"):
            return output_file
        # github.com/ansys/pyaedt/issues/6395: by default every variable is sent, and HFSS refuses a dependent one.
        for name in self._variables if variations is None else variations:
            if not re.fullmatch(r"-?[\d.]+mm", self._variables[name]):
                raise RuntimeError(f"ExportNetworkData: {name} is a dependent variable")
        Path(output_file).write_text("# GHZ S MA R 50\n")
        self._log["touchstone"] = {"path": output_file, "ohms": renormalization and impedance}
        return output_file

    def release_desktop(self, close_projects=True, close_desktop=True, /):
        return self._called("close" if close_projects or close_desktop else "release")

    def _called(self, what):
        self._log["calls"].append(what)
        return True
