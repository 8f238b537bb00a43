export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function polar(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}
