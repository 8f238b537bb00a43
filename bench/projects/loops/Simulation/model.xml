<CompuCell3D>
  <Potts><Dimensions x="226" y="226" z="1"/><Steps>100</Steps><Temperature>5</Temperature><NeighborOrder>2</NeighborOrder></Potts>
  <Plugin Name="CellType"><CellType TypeId="0" TypeName="Medium"/><CellType TypeId="1" TypeName="Gland"/></Plugin>
  <Plugin Name="Volume"/>
  <Plugin Name="CenterOfMass"/>
  <Plugin Name="NeighborTracker"/>
  <Plugin Name="Secretion"/>
  <Plugin Name="Contact">
    <Energy Type1="Gland" Type2="Medium">4</Energy><Energy Type1="Gland" Type2="Gland">4</Energy><NeighborOrder>2</NeighborOrder>
  </Plugin>
  <Steppable Type="UniformInitializer"><Region>
    <BoxMin x="0" y="0" z="0"/><BoxMax x="225" y="225" z="1"/><Gap>0</Gap><Width>5</Width><Types>Gland</Types>
  </Region></Steppable>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="Signal"><DiffusionData>
    <FieldName>Signal</FieldName><GlobalDiffusionConstant>0.1</GlobalDiffusionConstant><GlobalDecayConstant>0.01</GlobalDecayConstant>
  </DiffusionData></DiffusionField></Steppable>
</CompuCell3D>
