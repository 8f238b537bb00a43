<CompuCell3D>
  <Potts>
    <Dimensions x="120" y="72" z="1"/>
    <Steps>600</Steps>
    <Temperature>8</Temperature>
    <NeighborOrder>2</NeighborOrder>
    <RandomSeed>1</RandomSeed>
  </Potts>

  <Plugin Name="CellType">
    <CellType TypeId="0" TypeName="Medium"/>
    <CellType TypeId="1" TypeName="Resting"/>
    <CellType TypeId="2" TypeName="Edge"/>
  </Plugin>
  <Plugin Name="Volume"/>
  <Plugin Name="CenterOfMass"/>
  <Plugin Name="NeighborTracker"/>
  <Plugin Name="PixelTracker"/>
  <Plugin Name="Secretion"/>
  <Plugin Name="Contact">
    <Energy Type1="Medium" Type2="Resting">8</Energy>
    <Energy Type1="Medium" Type2="Edge">8</Energy>
    <Energy Type1="Resting" Type2="Resting">6</Energy>
    <Energy Type1="Resting" Type2="Edge">6</Energy>
    <Energy Type1="Edge" Type2="Edge">6</Energy>
    <NeighborOrder>2</NeighborOrder>
  </Plugin>

  <Steppable Type="UniformInitializer">
    <Region>
      <BoxMin x="0" y="0" z="0"/>
      <BoxMax x="120" y="72" z="1"/>
      <Gap>0</Gap>
      <Width>6</Width>
      <Types>Resting</Types>
    </Region>
  </Steppable>

  <Steppable Type="DiffusionSolverFE">
    <DiffusionField Name="EGF">
      <DiffusionData>
        <FieldName>EGF</FieldName>
        <GlobalDiffusionConstant>1</GlobalDiffusionConstant>
        <GlobalDecayConstant>0.02</GlobalDecayConstant>
      </DiffusionData>
    </DiffusionField>
  </Steppable>
</CompuCell3D>
