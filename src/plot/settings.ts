export interface PlotSettings {
  /** The colours of figures made from now on. With `auto` they are light, but show dark in a dark JupyterLab. */
  theme: 'auto' | 'light' | 'dark';
  /**
   * Puts plotly.js (4.8 MB) into the next figure's output, and each figure's data into its HTML, so that figures stay
   * interactive in nbconvert's pages and in front ends that have no Plotly renderer.
   */
  inlinePlotly: boolean;
}

/** Settings for all figures. Assign to a member to change it. */
export const settings: PlotSettings = Object.seal({ theme: 'auto', inlinePlotly: false });
