import { KERNEL, LANGUAGE_INFO } from '../../jupyter/identity.js';
import { PROTOCOL_VERSION } from './messages.js';

/** `where` ends the banner. */
export function kernelInfo(version: string, where: string): object {
  return {
    status: 'ok',
    protocol_version: PROTOCOL_VERSION,
    implementation: KERNEL.name,
    implementation_version: version,
    language_info: LANGUAGE_INFO,
    banner: `ficklab ${version} ${where}`,
    help_links: [],
    debugger: false,
  };
}
