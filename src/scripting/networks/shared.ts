/** The settings of an integrator, under libroadrunner's names, such as `relative_tolerance` and `stiff`. */
export type IntegratorOptions = Readonly<Record<string, number | boolean | string | readonly number[]>>;

/** What a simulation has of networks, apart from those of its cells and links. It owns the free-floating ones. */
export interface SharedNetworks {
  readonly dict: Record<string, unknown>;
  globalOptions?: IntegratorOptions;
  gillespieSeed?: number;
}
