<CompuCell3D>
  <Potts>
    <Dimensions x="140" y="140" z="1"/>
    <Steps>12</Steps>
    <Temperature>10</Temperature>
    <Flip2DimRatio>0</Flip2DimRatio>
  </Potts>
  <Plugin Name="CellType">
    <CellType TypeId="0" TypeName="Medium"/>
    <CellType TypeId="1" TypeName="Gland"/>
  </Plugin>
  <Plugin Name="Volume"/>
  <Steppable Type="UniformInitializer">
    <Region>
      <BoxMin x="0" y="0" z="0"/>
      <BoxMax x="140" y="140" z="1"/>
      <Gap>0</Gap>
      <Width>5</Width>
      <Types>Gland</Types>
    </Region>
  </Steppable>
</CompuCell3D>
