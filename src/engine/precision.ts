import type { Field } from '../lattice/field.js';
import type { Model } from '../model/model.js';
import { magnitudeOf } from '../numerics/bounds.js';
import { RoundingAnalysis } from '../analysis/rounding.js';
import { review, stepsPerReview } from '../stability/rounding/rule.js';
import { lastly, type Pending } from './in-turn.js';
import { isSame } from './steering/model-changes.js';
import type { World } from './world.js';

/**
 * Gives each field the precision that it needs. A field that has turned double stays so. All that a choice depends on
 * is the step and the fields with their records, so a restored run chooses as the original does.
 */
export class PrecisionKeeper {
  analysis!: RoundingAnalysis;
  /** The fields that were double when the kernels were made. */
  private built: readonly Field[] = [];
  /** Those of the world, which only ever gains fields. */
  private listed: readonly Field[] = [];
  private readonly warned = new Set<string>();

  constructor(private readonly world: World) {}

  /** Before kernels are made for a model. It settles what the model alone decides. */
  async configure(model: Model): Promise<void> {
    if (!this.analysis || !isSame(actingParts(model), actingParts(this.analysis.model))) {
      this.analysis = await RoundingAnalysis.of(model, this.world.settings.backend === 'gpu');
      for (const field of this.fields) this.adopt(field);
    }
    this.built = this.doubles;
  }

  /** Looks at the fields that are due for it before this step, and says whether any has turned double. */
  review(mcs: number): boolean {
    const { fields } = this;
    const before = this.doubles.length;
    // A reaction reads other fields, so a leap in one is reason to look at all.
    const sizes = fields.map((field) => (field.rounding.edited ? this.sizeOf(field) : undefined));
    const hasLeapt = fields.some(({ rounding }, i) => (sizes[i] ?? 0) > 2 * rounding.size);
    fields.forEach((field, i) => {
      if (hasLeapt || this.isDue(field, mcs)) this.reviewFully(field, sizes[i] ?? this.sizeOf(field), mcs);
      if (hasLeapt) field.rounding.reactsInSingle = false;
      field.rounding.edited = false;
      this.settle(field);
    });
    return this.doubles.length !== before;
  }

  /** Runs the sweep and the solvers of a step, with kernels for the precisions that the fields then have and keep. */
  around(mcs: number, advance: () => Pending): Pending {
    if (!this.isCalm(mcs)) {
      this.review(mcs);
      if (this.fields.some((field) => this.hasTurned(field)))
        return this.world.configure(this.world.model).then(() => this.holdFor(advance));
    }
    return this.holdFor(advance);
  }

  /** An added energy is a script that runs between kernels, and so must not turn a field double. */
  private holdFor(advance: () => Pending): Pending {
    const free = this.fields.filter(({ mayWiden }) => mayWiden);
    for (let i = 0; i < free.length; i++) free[i].mayWiden = false;
    return lastly(advance, () => free.forEach((field) => (field.mayWiden = true)));
  }

  private get fields(): readonly Field[] {
    const { scalars } = this.world.fields;
    return this.listed.length === scalars.size ? this.listed : (this.listed = [...scalars.values()]);
  }

  private get doubles(): Field[] {
    return this.fields.filter(({ precision }) => precision === 'double');
  }

  private isCalm(mcs: number): boolean {
    const { fields } = this;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      if (field.rounding.edited || field.rounding.loss || this.isDue(field, mcs) || this.hasTurned(field)) return false;
    }
    return true;
  }

  private hasTurned(field: Field): boolean {
    return (field.precision === 'double') !== this.built.includes(field);
  }

  private isDue({ name }: Field, mcs: number): boolean {
    return (mcs & (mcs - 1)) === 0 || mcs % stepsPerReview(this.analysis.influencesOn(name)) === 0;
  }

  private adopt(field: Field): void {
    const { asked, restraint, usual } = this.analysis.latitudeOf(field.name);
    field.asked = asked;
    field.mayWiden = !restraint;
    const settled = asked ?? usual;
    if (settled) field.convertTo(settled);
    const kept = field.precision === 'double' ? field.rounding.loss : undefined;
    const loss = kept ?? review(this.analysis.influencesOn(field.name), 0).loss;
    Object.assign(field.rounding, { loss, edited: true, size: 0, reactsInSingle: false });
    if (loss) field.widenFor(loss);
  }

  private sizeOf(field: Field): number {
    const { terms, diffusion, reaction } = this.analysis.influencesOn(field.name);
    const matters = terms.length > 0 || diffusion || reaction || field.rounding.reactsInSingle;
    return matters ? magnitudeOf(this.world.boundsOf(field)) : 0;
  }

  private reviewFully(field: Field, size: number, step: number): void {
    if (field.asked === 'double' || !Number.isFinite(size)) return;
    const { rounding } = field;
    Object.assign(rounding, { size, step });
    const { loss, ...found } = review(this.analysis.influencesOn(field.name), size, this.world.state, field);
    Object.assign(rounding, found, { loss: rounding.loss ?? loss });
  }

  private settle(field: Field): void {
    const { name, rounding } = field;
    if (!rounding.loss || field.precision === 'double') return;
    field.widenFor(rounding.loss);
    if (this.warned.has(name)) return;
    for (const { message, path } of this.analysis.warningOf(name, rounding.loss)) {
      this.warned.add(name);
      this.world.warn(message, path);
    }
  }
}

function actingParts({ solvers, sweepSecretion, potts }: Model): unknown {
  return { solvers, sweepSecretion, attemptsPerSite: potts?.attemptsPerSite };
}
