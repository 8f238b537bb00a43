/** A small model that names the OpenCL solver, on line 3. */
export const OPENCL_MODEL = `<CompuCell3D>
  <Potts><Dimensions x="8" y="8" z="1"/><Steps>3</Steps></Potts>
  <Steppable Type="DiffusionSolverFE_OpenCL">
    <DiffusionField Name="F">
      <DiffusionData>
        <GlobalDiffusionConstant>0.5</GlobalDiffusionConstant>
        <InitialConcentrationExpression>x*y</InitialConcentrationExpression>
      </DiffusionData>
    </DiffusionField>
  </Steppable>
</CompuCell3D>`;
