"""Solves through Pyomo, as docs/ampl.md says to. It needs Pyomo, and stepbound on the PATH."""

import os
from math import isclose

import pyomo.environ as pyo

solver = pyo.SolverFactory("stepbound", executable="stepbound.cmd" if os.name == "nt" else "stepbound")

m = pyo.ConcreteModel()
m.x = pyo.Var(bounds=(0, 3))
m.y = pyo.Var()
m.curve = pyo.Piecewise(m.y, m.x, pw_pts=[0, 1, 2, 3], f_rule=[0, 3, 1, 4], pw_constr_type="EQ")
m.cost = pyo.Objective(expr=m.y + 4 * (m.x - 1.6) ** 2)

# On the middle piece y = 5 - 2x, so the cost is least where 8 (x - 1.6) = 2.
result = solver.solve(m, options={"time_limit": 60, "starts": 4})
assert pyo.check_optimal_termination(result), result
assert isclose(m.x(), 1.85, abs_tol=1e-5) and isclose(m.cost(), 1.55, abs_tol=1e-6), (m.x(), m.cost())
print("Pyomo solved it.")
