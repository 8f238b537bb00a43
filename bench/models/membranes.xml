<CompuCell3D>
  <!-- A reacting field behind the membranes of moving cells, in two automatic substeps. -->
  <Potts>
    <Dimensions x="256" y="256" z="1"/>
    <Steps>100</Steps>
    <Temperature>10</Temperature>
    <Flip2DimRatio>1.0</Flip2DimRatio>
    <NeighborOrder>2</NeighborOrder>
    <RandomSeed>7</RandomSeed>
  </Potts>
  <Plugin Name="CellType">
    <CellType TypeId="0" TypeName="Medium"/>
    <CellType TypeId="1" TypeName="A"/>
    <CellType TypeId="2" TypeName="B"/>
  </Plugin>
  <Plugin Name="Volume">
    <TargetVolume>36</TargetVolume>
    <LambdaVolume>2</LambdaVolume>
  </Plugin>
  <Plugin Name="Contact">
    <Energy Type1="Medium" Type2="A">16</Energy>
    <Energy Type1="Medium" Type2="B">16</Energy>
    <Energy Type1="A" Type2="A">4</Energy>
    <Energy Type1="A" Type2="B">11</Energy>
    <Energy Type1="B" Type2="B">14</Energy>
    <NeighborOrder>2</NeighborOrder>
  </Plugin>
  <Steppable Type="ReactionDiffusionSolverFVM">
    <AutoTimeSubStep/>
    <FluctuationCompensator/>
    <DiffusionField Name="F">
      <DiffusionData>
        <DiffusionConstant>0.45</DiffusionConstant>
        <DiffusionCoefficient CellType="B">0.2</DiffusionCoefficient>
        <DiffusivityByType/>
        <PermIntCoefficient Type1="A" Type2="Medium">0.1</PermIntCoefficient>
        <PermIntCoefficient Type1="A" Type2="A">0.2</PermIntCoefficient>
        <PermIntCoefficient Type1="A" Type2="B">0.05</PermIntCoefficient>
        <PermIntBias Type1="B" Type2="A">0.5</PermIntBias>
        <SimplePermInt/>
        <InitialConcentrationExpression>1+x/256</InitialConcentrationExpression>
      </DiffusionData>
      <ReactionData>
        <ExpressionSymbol>f</ExpressionSymbol>
        <ExpressionMult>-0.01*f/(1+f)</ExpressionMult>
      </ReactionData>
      <SecretionData>
        <Secretion Type="A">0.1</Secretion>
      </SecretionData>
    </DiffusionField>
  </Steppable>
  <Steppable Type="UniformInitializer">
    <Region>
      <BoxMin x="38" y="38" z="0"/>
      <BoxMax x="218" y="218" z="1"/>
      <Gap>0</Gap>
      <Width>6</Width>
      <Types>A,B</Types>
    </Region>
  </Steppable>
</CompuCell3D>
