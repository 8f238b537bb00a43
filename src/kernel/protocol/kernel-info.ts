import { KERNEL, LANGUAGE_INFO } from '../../jupyter/identity.js';
import { VERSION } from '../../host/node/version.js';
import { PROTOCOL_VERSION } from './wire.js';

export const KERNEL_INFO = {
  status: 'ok',
  protocol_version: PROTOCOL_VERSION,
  implementation: KERNEL.name,
  implementation_version: VERSION,
  language_info: LANGUAGE_INFO,
  banner: `ficklab ${VERSION} on Node ${process.version}`,
  help_links: [],
  debugger: false,
};
