import { EventEmitter, once } from 'node:events';
import { host } from '#host';
import { VERSION } from '../../../host/node/version.js';
import type { Job, Point } from '../../job.js';
import { PointProcess } from '../../point/point-process.js';
import type { Answer, News, Numbered, Question } from './exchange.js';

/** With no news, the kernel still answers this soon, to be given points. The traffic also keeps a Hub from culling it. */
const SILENCE_MILLISECONDS = 500;

/** An answer takes no more news once it has this much of archives. */
const ANSWER_BYTES = 2 ** 19;

/** The kernel's side of a sweep. */
export class SweepServer {
  private last: { number: number; answer: Promise<Answer> } | undefined;
  private jobText = '';
  private job: Job | undefined;
  private readonly idle: PointProcess[] = [];
  private readonly untold: (News | { id: string; bytes: Uint8Array })[] = [];
  private readonly events = new EventEmitter();
  private failure: string | undefined;

  /** Gives nothing for a late copy of a question that the sweep has got past. */
  async answer(question: Numbered<Question>): Promise<Numbered<Answer> | undefined> {
    const { number } = question;
    const next = this.last ? this.last.number + 1 : 0;
    if (number > next) return { number, failure: 'its kernel was restarted' };
    if (number === next) this.last = { number, answer: this.respond(question) };
    return number === this.last!.number ? { number, ...(await this.last!.answer) } : undefined;
  }

  private async respond(question: Question): Promise<Answer> {
    if ('version' in question) {
      if (question.version === VERSION) return { cores: host.cores() };
      return { failure: `it has ficklab ${VERSION}, and this is ${question.version}; install the same` };
    }
    if ('jobPiece' in question) {
      this.jobText += question.jobPiece;
      return {};
    }
    for (const point of question.points) this.run(point).catch(({ message }: Error) => (this.failure = message));
    if (this.untold.length === 0) {
      await once(this.events, 'news', { signal: AbortSignal.timeout(SILENCE_MILLISECONDS) }).catch(() => {});
    }
    return { news: this.takeNews(), failure: this.failure };
  }

  private async run(point: Point): Promise<void> {
    const { id } = point;
    const runner = this.idle.pop() ?? new PointProcess((this.job ??= JSON.parse(this.jobText) as Job));
    const { archive = [], ...outcome } = await runner.run(point);
    this.idle.push(runner);
    this.untold.push(...archive.map((bytes) => ({ id, bytes })), { id, outcome });
    this.events.emit('news');
  }

  private takeNews(): News[] {
    let bytes = 0;
    const end = this.untold.findIndex((item) => 'bytes' in item && (bytes += item.bytes.length) >= ANSWER_BYTES);
    return this.untold
      .splice(0, end < 0 ? Infinity : end + 1)
      .map((item) => ('bytes' in item ? { id: item.id, piece: host.base64(item.bytes) } : item));
  }
}
