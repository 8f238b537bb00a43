/** Overrides of JupyterLab's settings that put the manual at `url` into the Help menu and each notebook's toolbar. */
export function manualSettings(url: string): object {
  const item = (text: string): object => ({ command: 'help:open', args: { url, text, newBrowserTab: true } });
  return {
    '@jupyterlab/mainmenu-extension:plugin': {
      menus: [{ id: 'jp-mainmenu-help', items: [{ ...item('ficklab Manual'), rank: 0 }] }],
    },
    '@jupyterlab/notebook-extension:panel': {
      toolbar: [{ name: 'ficklab-manual', ...item('Manual'), rank: 101 }],
    },
  };
}
