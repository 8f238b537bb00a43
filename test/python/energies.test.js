import assert from 'node:assert/strict';
import { projectFiles, runProject, TISSUE } from '../support/python-projects.js';

const PLUGINS = `<Plugin Name="ClusterSurface"/><Plugin Name="CellOrientation"/><Plugin Name="OrientedGrowth"/>
  <Plugin Name="ImplicitMotility"/><Plugin Name="ContactLocalProduct"/><Plugin Name="FocalPointPlasticity"/>
  <Plugin Name="ContactMultiCad">
    <SpecificityCadherin><Specificity Cadherin1="N" Cadherin2="E">1</Specificity></SpecificityCadherin>
  </Plugin>`;

describe("the energies' objects in Python", () => {
  it('give back at once what they were given', async () => {
    const steppables = `
      class Reader(SteppableBasePy):
          def start(self):
              a, b, c = list(self.cell_list)[:3]
              self.reassign_cluster_id(b, a.clusterId)
              print(b.targetClusterSurface, b.clusterSurfaceTension)
              self.cluster_surface_plugin.setTargetAndLambdaClusterSurface(a, 30, 2)
              self.cluster_surface_tracker_plugin.updateClusterSurface(a.clusterId)
              print(b.targetClusterSurface, b.clusterSurfaceTension, c.targetClusterSurface)

              data = self.contact_multi_cad_plugin.getContactMultiCadDataAccessorPtr().get(a.extraAttribPtr)
              print(data.getValue(1) == 0)
              data.assignValue(1, 2.5)
              self.contact_local_product_plugin.setCadherinConcentrationVec(a, [0.5, 1.5])
              self.polarization_vector_plugin.setPolarizationVector(a, 0.5, 1.5, 2.5)
              self.oriented_growth_plugin.setElongationAxis(a, 3, 4)
              print(data.getValue(1), self.contactLocalProductPlugin.getJVecValue(a, 1))
              print(*self.polarizationVectorPlugin.getPolarizationVector(a))
              print(self.orientedGrowthPlugin.getElongationAxis_Y(a), a.biasVecX)

              link = self.new_fpp_link(a, c, 0, 5, 50)
              link.setActivationEnergy(-1.5)
              print(link.getActivationEnergy(), link.getInitMCS())`;
    const xml = TISSUE.replace('<Plugin Name="Volume"/>', PLUGINS);
    const { stdout, stderr } = await runProject(projectFiles(steppables, { xml }), ['--steps', 0]);
    const expected = ['0.0 0.0', '30.0 24.0 0.0', 'True', '2.5 1.5', '0.5 1.5 2.5', '0.8 1.0', '-1.5 0'];
    assert.deepEqual(stdout.split('\n').slice(0, expected.length), expected, stderr);
  });
});
