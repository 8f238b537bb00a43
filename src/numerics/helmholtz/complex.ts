export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function polar(angle: number): Complex {
  return { re: Math.cos(angle), im: Math.sin(angle) };
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}
