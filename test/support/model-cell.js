/** A small model with moving cells and one field, as a cell that names it `name`. */
export function modelCell(name = 'sim') {
  return `%%cc3dml ${name} { seed: 1 }
<CompuCell3D>
  <Potts><Dimensions x="48" y="48" z="1"/><Steps>100</Steps><Temperature>10</Temperature><NeighborOrder>2</NeighborOrder></Potts>
  <Plugin Name="CellType"><CellType TypeName="Medium" TypeId="0"/><CellType TypeName="Amoeba" TypeId="1"/></Plugin>
  <Plugin Name="Volume"><TargetVolume>36</TargetVolume><LambdaVolume>2</LambdaVolume></Plugin>
  <Plugin Name="Contact"><Energy Type1="Amoeba" Type2="Medium">8</Energy><Energy Type1="Amoeba" Type2="Amoeba">8</Energy><NeighborOrder>2</NeighborOrder></Plugin>
  <Steppable Type="UniformInitializer"><Region>
    <BoxMin x="18" y="18" z="0"/><BoxMax x="30" y="30" z="1"/><Width>6</Width><Types>Amoeba</Types>
  </Region></Steppable>
  <Steppable Type="DiffusionSolverFE"><DiffusionField Name="FGF">
    <DiffusionData><GlobalDiffusionConstant>0.2</GlobalDiffusionConstant></DiffusionData>
    <SecretionData><Secretion Type="Amoeba">1</Secretion></SecretionData>
  </DiffusionField></Steppable>
</CompuCell3D>`;
}
