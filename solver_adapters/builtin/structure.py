"""The discretised member: its forces and its stiffness in any state."""

from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from femgen.model import Floats, Model
from femgen.solver import Fields
from solver_adapters.builtin.beams import beam_table, link_nodes, link_table
from solver_adapters.builtin.groups import Groups
from solver_adapters.builtin.native import kernels
from solver_adapters.builtin.shells import shell_table
from solver_adapters.builtin.sparse import Multifrontal
from solver_adapters.builtin.tables import FIBRES, FORCES, LAYERS, TANGENT, Motion, Sums
from solver_adapters.builtin.threads import Team
from solver_adapters.builtin.unknowns import Unknowns

# Below this, handing work to another thread costs more than it saves.
_SHELLS_A_THREAD = 2000


@dataclass
class State:
    """A configuration and the plastic strains that go with it."""

    unknowns: Floats
    """The sum of all steps, on which the supports' springs act."""
    motion: Motion
    shell_plastic: Floats
    beam_plastic: Floats
    shell_stress: Floats
    force: Floats
    """The internal force on each unknown, held ones too."""


class Structure:
    def __init__(self, model: Model, threads: int = 1) -> None:
        self.model = model
        self._team = Team(max(1, min(threads, len(model.shells.nodes) // _SHELLS_A_THREAD)))
        corners = (model.shells.nodes, model.beams.nodes, link_nodes(model))
        self._shells, self._beams, links = (Groups(nodes, model.nodes) for nodes in corners)
        shell_constants = self._team.start(lambda: shell_table(model, self._shells))
        self.numbering = numbering = Unknowns(model, (self._shells, self._beams, links))
        shell_steels = self._shells.steels([w.material for w in model.walls], model.shells.wall)
        beam_steels = self._beams.steels([s.material for s in model.squares], model.beams.section)
        self._beam_tables = (numbering.topologies[1], beam_table(model, self._beams), beam_steels)
        self._link_tables = (numbering.topologies[2], link_table(model, links))
        self._rounds = _rounds(self._shells, self._team.size)
        self._transforms = np.zeros((2 * len(model.couplings.follower), 6, 6))
        self._sums = Sums(np.zeros((len(model.nodes), 6)), np.zeros((numbering.blocks, 6, 6)))
        self.solver = Multifrontal(numbering.dissection, numbering.pattern, self._team)
        self._shell_tables = (numbering.topologies[0], shell_constants(), shell_steels)
        self.counts: Counter[str] = Counter()

        supports, loads, hinges = model.supports, model.loads, numbering.couplings.hinge_row
        supported, rigid = (
            numbering.of(supports.node, supports.freedom),
            np.isinf(supports.stiffness),
        )
        unused = 6 * hinges[hinges >= 0, None] + np.arange(1, 6)
        self.held = np.r_[supported[rigid], unused.ravel()]
        self._held_entries = numbering.in_lines(self.held)
        self._sprung, self._springs = supported[~rigid], supports.stiffness[~rigid]
        self.load = np.zeros(6 * numbering.size)
        np.add.at(self.load, numbering.of(loads.node, loads.freedom), loads.value)
        self.load[self.held] = 0

    @property
    def blocks(self) -> Floats:
        """The stiffness that `respond` last made."""
        return self._sums.blocks

    def unloaded(self) -> State:
        nodes = len(self.model.nodes)
        return State(
            unknowns=np.zeros_like(self.load),
            motion=Motion(np.zeros((nodes, 3)), np.tile(np.eye(3), (nodes, 1, 1))),
            shell_plastic=self._shells.zeros(4 * LAYERS, 4),
            beam_plastic=self._beams.zeros(FIBRES, 2),
            shell_stress=self._shells.zeros(2),
            force=np.zeros_like(self.load),
        )

    def respond(self, start: State, step: Floats, end: State, task: int = FORCES) -> None:
        """Make `end` the state that a step of the unknowns leads to from a converged one."""
        self.counts["iterations"] += 1
        numbering, sums, kinematics = self.numbering, self._sums, kernels("kinematics")
        links = (numbering.rows, numbering.couplings)
        np.add(start.unknowns, step, out=end.unknowns)
        kinematics.move(links, start.motion, step.reshape(-1, 6), end.motion, self._transforms)
        sums.force[:] = 0
        if task != FORCES:
            self._team.map(_cleared, np.array_split(sums.blocks, self._team.size))

        shell_state = (end.motion, start.shell_plastic, end.shell_plastic, end.shell_stress)
        respond = kernels("shell").respond
        for ranges in self._rounds:
            self._team.map(
                lambda r: respond(self._shell_tables, shell_state, sums, task, r), ranges
            )
        beam_state = (end.motion, start.beam_plastic, end.beam_plastic)
        for name, tables, state in (
            ("beam", self._beam_tables, beam_state),
            ("link", self._link_tables, end.motion),
        ):
            if groups := len(tables[0].live):
                kernels(name).respond(tables, state, sums, task, 0, groups)

        end.force[:] = 0
        kinematics.reduce_forces(links, self._transforms, sums.force, end.force.reshape(-1, 6))
        np.add.at(end.force, self._sprung, self._springs * end.unknowns[self._sprung])
        if task != FORCES:
            kinematics.reduce_stiffness(numbering.couplings, self._transforms, sums)
            entries = sums.blocks.reshape(-1)
            if task == TANGENT:
                np.add.at(entries, numbering.on_diagonal(self._sprung), self._springs)
            entries[self._held_entries] = 0
            entries[numbering.on_diagonal(self.held)] = task == TANGENT

    def residual(self, state: State, load: float) -> Floats:
        residual = load * self.load - state.force
        residual[self.held] = 0
        return residual

    def factorise(self, blocks: Floats | None = None) -> int:
        """Factorise the last stiffness, or another; returns its number of negative eigenvalues."""
        self.counts["factorisations"] += 1
        return self.solver.factorise(self.blocks if blocks is None else blocks)

    def fields(self, state: State) -> Fields:
        by_shell = self._shells.by_element
        return Fields(
            displacement=state.motion.displacement.copy(),
            axial_stress=by_shell(state.shell_stress[:, 0]),
            von_mises=by_shell(state.shell_stress[:, 1]),
            plastic_strain=by_shell(state.shell_plastic[:, :, 3].max(axis=1)),
        )

    def membrane_strain(self, state: State) -> Floats:
        """Each shell's equivalent plastic strain at its mid-surface."""
        return self._shells.by_element(
            state.shell_plastic[:, LAYERS // 2 :: LAYERS, 3].mean(axis=1)
        )


def _cleared(values: Floats) -> int:
    values.fill(0)
    return 0


def _rounds(shells: Groups, workers: int) -> list[list[tuple[int, int]]]:
    """Ranges of groups, in two rounds within which no two ranges share a node."""
    if workers > 1:
        bounds = np.linspace(0, shells.groups, 2 * workers + 1).astype(int).tolist()
        rounds = [list(pairwise(bounds))[parity::2] for parity in (0, 1)]
        corners = shells.corners.reshape(shells.groups, -1)
        used = [
            [np.bincount(corners[a:b].ravel(), minlength=corners.max() + 1) > 0 for a, b in r]
            for r in rounds
        ]
        if np.sum(used, axis=1).max() <= 1:
            return rounds
    return [[(0, shells.groups)]]
