import { COMM, type Numbered, type Question } from '../../sweep/places/jupyter/exchange.js';
import type { SweepServer } from '../../sweep/places/jupyter/serve.js';
import type { Link, Request } from './messages.js';

let server: Promise<SweepServer> | undefined;

/** Whether a sweep on another machine sent this, to have its points run here. */
export function isFromSweep({ header, content }: Request): boolean {
  return content.comm_id === COMM && header.msg_type !== 'comm_close';
}

export async function answerSweep(request: Request, link: Link): Promise<void> {
  link.send('iopub', request, 'status', { execution_state: 'busy' });
  server ??= import('../../sweep/places/jupyter/serve.js').then(({ SweepServer }) => new SweepServer());
  const data = await (await server).answer(request.content.data as Numbered<Question>);
  if (data) link.send('iopub', request, 'comm_msg', { comm_id: COMM, data });
  link.send('iopub', request, 'status', { execution_state: 'idle' });
}
