from cc3d import CompuCellSetup

from .WoundSteppables import Growth, Report, Scratch

CompuCellSetup.register_steppable(steppable=Scratch(frequency=1))
CompuCellSetup.register_steppable(steppable=Growth(frequency=1))
CompuCellSetup.register_steppable(steppable=Report(frequency=5))
CompuCellSetup.run()
