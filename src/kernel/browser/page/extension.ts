/**
 * The JupyterLite extension that registers the kernel. It is a container of webpack's module federation, which is
 * just `init` and `get`. Writing those out spares the user JupyterLab's whole tool chain.
 */
import type { ServiceManager } from '@jupyterlab/services';
import { KERNEL } from '../../../jupyter/identity.js';
import { tellOtherTabsOfChanges } from './drive.js';
import { WorkerKernel, type KernelOptions, type SignalClass } from './worker-kernel.js';

/** The packages that the application shares, by name and version. */
type ShareScope = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

interface Application {
  readonly serviceManager: ServiceManager.IManager;
  readonly restored: Promise<void>;
  readonly commands: { execute(id: string, values: object): Promise<unknown> };
}

interface KernelSpecs {
  register(kernel: { spec: object; create(options: KernelOptions): Promise<WorkerKernel> }): void;
}

interface KernelClient {
  interrupt(id: string): Promise<void>;
  getModel(id: string): Promise<unknown>;
}

const here = (document.currentScript as HTMLScriptElement).src;
const linked = new URLSearchParams(location.search).get('path');
let scope: ShareScope;

async function shared<Exports>(name: string): Promise<Exports> {
  return (await Object.values(scope[name])[0].get())() as Exports;
}

async function plugin(): Promise<object> {
  const { IKernelSpecs, IKernelClient } = await shared<Record<string, unknown>>('@jupyterlite/services');
  const { Signal } = await shared<{ Signal: SignalClass }>('@lumino/signaling');
  return {
    id: 'ficklab:kernel',
    description: 'Runs the ficklab kernel in a web worker.',
    autoStart: true,
    requires: [IKernelSpecs, IKernelClient],
    activate({ serviceManager, restored, commands }: Application, specs: KernelSpecs, client: KernelClient) {
      const logo = new URL('logo-svg.svg', here).href;
      specs.register({
        spec: { ...KERNEL, argv: [], resources: { 'logo-svg': logo, 'logo-32x32': logo, 'logo-64x64': logo } },
        create: (options) =>
          Promise.resolve(new WorkerKernel(options, serviceManager, new URL('start.js', here), Signal)),
      });
      tellOtherTabsOfChanges(serviceManager.contents);
      // The notebooks of an earlier visit are restored, and may come to lie over the one that the link names.
      if (linked) void restored.then(() => commands.execute('docmanager:open', { path: linked })).catch(console.warn);
      // JupyterLite's own interrupt only drops the cells that wait, and tells no kernel.
      const interrupt = client.interrupt.bind(client);
      client.interrupt = async (id) => {
        const kernel = await client.getModel(id);
        return kernel instanceof WorkerKernel ? kernel.interrupt() : interrupt(id);
      };
    },
  };
}

((window as { _JUPYTERLAB?: Record<string, object> })._JUPYTERLAB ??= {})[KERNEL.name] = {
  init: (given: ShareScope) => void (scope = given),
  get: () => plugin().then((made) => () => made),
};
