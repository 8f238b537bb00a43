// Models with exact solutions, for the tests of reaction networks in both languages.
import assert from 'node:assert/strict';

/** S = S₀ exp(−kt), in a compartment of size 2. */
export const DECAY = `model decay()
  compartment inside = 2; species S in inside
  loss: S -> ; inside * k * S
  twice := 2 * S; S = 3; k = 0.2
end`;

/** Each of A's molecules is left after a time t with the chance exp(−kt). */
export const COUNTED = 'model counted()\n A -> B; k * A; A = 100; B = 0; k = 0.1\nend';

/** x is a sawtooth of period 2 / rate, and each tooth is counted 2.7 after x has passed 1. */
export const DELAYED = `model delayed()
  x' = rate; at x > 2: x = 0
  at 2.7 after x > 1, fromTrigger = false: n = n + 1
  x = 0; n = 0; rate = 1
end`;

/** An event under Gillespie whose trigger stays true, and so must fire once. */
export const LATCHED = 'model latched()\n A -> B; 0.1 * A; at A < 80: n = n + 1; A = 100; B = 0; n = 0\nend';

export const DRAWN = "model drawn()\n x = normal(5, 2); y' = x; y = 0\nend";

/** x = 2 exp(−t) moles with t in seconds, though `a` counts in milliseconds; `b` sees x in millimoles. */
export const CELLML = `<?xml version="1.0"?>
<model name="units" xmlns="http://www.cellml.org/cellml/1.0#">
  <units name="mmol"><unit units="mole" prefix="milli"/></units>
  <units name="ms"><unit units="second" prefix="milli"/></units>
  <component name="world"><variable name="t" units="second" public_interface="out"/></component>
  <component name="a">
    <variable name="t" units="ms" public_interface="in"/>
    <variable name="x" units="mole" initial_value="2" public_interface="out"/>
    <variable name="k" units="dimensionless" initial_value="0.001"/>
    <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><eq/>
      <apply><diff/><bvar><ci>t</ci></bvar><ci>x</ci></apply>
      <apply><minus/><apply><times/><ci>k</ci><ci>x</ci></apply></apply>
    </apply></math>
  </component>
  <component name="b">
    <variable name="x" units="mmol" public_interface="in"/>
    <variable name="k" units="dimensionless" initial_value="3"/>
    <variable name="in" units="mmol"/>
    <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><eq/><ci>in</ci><piecewise>
      <piece><apply><times/><apply><ln/><ci>k</ci></apply><ci>x</ci></apply><apply><gt/><ci>x</ci><ci>k</ci></apply></piece>
      <otherwise><ci>k</ci></otherwise>
    </piecewise></apply></math>
  </component>
  <connection><map_components component_1="world" component_2="a"/><map_variables variable_1="t" variable_2="t"/></connection>
  <connection><map_components component_1="a" component_2="b"/><map_variables variable_1="x" variable_2="x"/></connection>
</model>`;

/** By default, within what some steps at libroadrunner's own tolerance come to. */
export function near(actual, expected, tolerance = 2e-5) {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);
}
