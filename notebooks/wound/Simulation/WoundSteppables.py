from cc3d.core.PySteppables import *

VOLUME = 36


class Scratch(SteppableBasePy):
    """Cuts a strip out of the sheet. The cells along its edge release EGF."""

    def start(self):
        for cell in list(self.cell_list):
            cell.targetVolume, cell.lambdaVolume = VOLUME, 4
            if abs(cell.xCOM - self.dim.x / 2) < 36:
                self.delete_cell(cell)

    def step(self, mcs):
        secretor = self.get_field_secretor("EGF")
        for cell in self.cell_list:
            open_edge = self.get_cell_neighbor_data_list(cell).common_surface_area_with_cell_types([self.MEDIUM])
            cell.type = self.EDGE if open_edge > 3 else self.RESTING
            if cell.type == self.EDGE:
                secretor.secreteInsideCell(cell, 0.05)


class Growth(MitosisSteppableBase):
    """Cells grow with the EGF that they sense, and divide at twice their size."""

    def add_steering_panel(self):
        self.add_steering_param(name="growth", val=0.15, min_val=0, max_val=0.5, widget_name="slider")

    def step(self, mcs):
        growth = self.get_steering_param("growth")
        for cell in list(self.cell_list):
            cell.targetVolume += growth * self.field.EGF[cell.xCOM, cell.yCOM, 0]
            if cell.volume >= 2 * VOLUME:
                self.divide_cell_along_minor_axis(cell)

    def update_attributes(self):
        self.parent_cell.targetVolume /= 2
        self.clone_parent_2_child()


class Report(SteppableBasePy):
    def start(self):
        self.window = self.add_new_plot_window(title="Open wound", x_axis_title="step", y_axis_title="sites")
        self.window.add_plot("open", style="Lines", color="firebrick")

    def step(self, mcs):
        covered = sum(cell.volume for cell in self.cell_list)
        self.window.add_data_point("open", mcs, self.dim.x * self.dim.y - covered)
