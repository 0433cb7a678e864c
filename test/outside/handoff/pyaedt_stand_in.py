"""A recording stand-in for PyAEDT, with the signatures and the traps of ../shared/facts/hfss.md.

Arguments that PyAEDT has renamed between releases can only be passed by position here.
Geometry is kept as expressions, so that it can be evaluated again after a variable changes.
"""
import re
from types import SimpleNamespace

LIBRARY = {"air", "vacuum", "copper", "pec", "fr4_epoxy", "rogers ro4003 (tm)"}
METRES = {"mm": 1e-3, "um": 1e-6}


class Material:
    __slots__ = ("permittivity", "dielectric_loss_tangent", "conductivity")


class Materials:
    def __init__(self):
        self.added = {}

    def add_material(self, name, properties=None):
        if name.lower() in LIBRARY:
            return Material()
        return self.added.setdefault(name, Material())


class Modeler:
    def __init__(self, app):
        self.app, self.bodies, self.model_units = app, {}, "meter"

    def _new(self, name, material, **shape):
        assert re.fullmatch(r"\w+", name, re.ASCII), name
        assert name.lower() not in map(str.lower, self.bodies), f"{name} is taken"
        known = material and (material in self.app.materials.added or material.lower() in LIBRARY)
        self.bodies[name] = {"material": material if known else "vacuum", "steps": [], **shape}
        self.app.evaluated(self.bodies[name])  # HFSS refuses an unknown variable at once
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
        self.bodies[assignment]["vector"] = sweep_vector
        return True

    def subtract(self, blank_list, tool_list, keep_originals=True):
        take = self.bodies.__getitem__ if keep_originals else self.bodies.pop
        tools = [take(name) for name in tool_list]
        for name in blank_list:
            self.bodies[name]["steps"] += [{"subtract": tool} for tool in tools]
        return True

    def unite(self, assignment, purge=False, keep_originals=False):
        if not isinstance(assignment, list) or len(assignment) < 2:
            return False
        take = self.bodies.__getitem__ if keep_originals else self.bodies.pop
        self.bodies[assignment[0]]["steps"] += [{"unite": take(name)} for name in assignment[1:]]
        return assignment[0]


class Hfss:
    opened = []

    def __init__(self, project=None, design=None, solution_type=None, setup=None, version=None,
                 non_graphical=False, new_desktop=False, close_on_exit=False, student_version=False,
                 machine="", port=0, aedt_process_id=None, remove_lock=False):
        self.materials, self.modeler, self.variables = Materials(), Modeler(self), {}
        self.log = {"project": project, "design": design, "solution": solution_type, "ports": [], "calls": []}
        self.opened.append(self)

    def __setitem__(self, name, expression):
        self.millimetres(expression)
        self.variables[name] = expression

    def millimetres(self, value):
        """As HFSS reads it: a number has the model's unit, but a bare constant in an expression is in metres."""
        if not isinstance(value, str):
            return 1000 * value * METRES[self.modeler.model_units]
        text = re.sub(r"([\d.]+)(mm|um)\b", lambda m: repr(float(m[1]) * METRES[m[2]]), value)
        used = set(re.findall(r"\b[A-Za-z]\w*", text)) & set(self.variables)
        names = {name: self.millimetres(self.variables[name]) / 1000 for name in used}
        return 1000 * eval(text, {"__builtins__": {}, "min": lambda a, b: min(a, b), "max": lambda a, b: max(a, b)}, names)

    def evaluated(self, item):
        if isinstance(item, dict):
            return {key: each if key == "material" else self.evaluated(each) for key, each in item.items()}
        return [self.evaluated(each) for each in item] if isinstance(item, list) else self.millimetres(item)

    def assign_radiation_boundary_to_objects(self, assignment, name=None):
        assert assignment in self.modeler.bodies
        self.log["radiation"] = assignment
        return SimpleNamespace(name=name)

    def assign_finite_conductivity(self, assignment, material=None, conductivity=58000000, permittivity=1,
                                   use_thickness=False, thickness="0.1mm", roughness="0um", *, name=None):
        assert set(assignment) <= set(self.modeler.bodies)
        self.log["foil"] = {"on": assignment, "conductivity": conductivity, "roughnessMm": self.millimetres(roughness)}
        return SimpleNamespace(name=name)

    def wave_port(self, assignment, *, integration_line=0, modes=1, impedance=50, name=None, renormalize=True,
                  deembed=0, characteristic_impedance="Zpi"):
        assert "points" in self.modeler.bodies[assignment]
        # github.com/ansys/pyaedt/issues/7760: HFSS does not evaluate variables in an integration line.
        assert not re.search("|".join(self.variables), str(integration_line))
        line = self.evaluated(integration_line)
        self.log["ports"].append({"sheet": assignment, "line": line, "ohms": renormalize and impedance, "deembed": deembed})
        return SimpleNamespace(name=name)

    def create_setup(self, name="MySetupAuto", setup_type=None, **kwargs):
        defaults = {"Frequency": "5GHz", "MaxDeltaS": 0.02, "MaximumPasses": 6, "MinimumConvergedPasses": 1}
        assert set(kwargs) <= set(defaults)
        self.log["setup"] = {**defaults, **kwargs, "name": name + "_renamed"}
        return SimpleNamespace(name=self.log["setup"]["name"])

    def create_linear_count_sweep(self, setup, unit, start_frequency, stop_frequency, num_of_freq_points=None,
                                  name=None, /, save_fields=True, save_rad_fields=False, sweep_type="Discrete"):
        assert setup == self.log["setup"]["name"] and unit == "GHz"
        self.log["sweep"] = {"fromGhz": +start_frequency, "toGhz": +stop_frequency, "points": num_of_freq_points,
                             "type": sweep_type, "fields": save_fields, "name": name + "_renamed"}
        return SimpleNamespace(name=self.log["sweep"]["name"])

    def validate_simple(self, log_file=None):
        return self._called("validate") and 1

    def save_project(self, file_name=None, /, overwrite=True, refresh_ids=False):
        return self._called("save")

    def analyze(self, setup=None, cores=None, tasks=None, gpus=None):
        assert setup == self.log["setup"]["name"]
        return self._called("analyze")

    def export_touchstone(self, setup=None, sweep=None, output_file=None, variations=None, variations_value=None,
                          renormalization=False, impedance=None, gamma_impedance_comments=False):
        assert (setup, sweep) == (self.log["setup"]["name"], self.log["sweep"]["name"])
        self.log["touchstone"] = {"path": output_file, "ohms": renormalization and impedance}
        return self._called("export") and output_file

    def release_desktop(self, close_projects=True, close_desktop=True, /):
        return self._called("close" if close_projects or close_desktop else "release")

    def _called(self, what):
        self.log["calls"].append(what)
        return True
